//! The bytes of an archive, from an address or a file.

use std::{
    env,
    fs::{self, File},
    io::Read,
    sync::mpsc::{self, RecvTimeoutError},
    thread,
    time::Duration,
};

use ureq::{
    Agent, Proxy,
    tls::{PemItem, RootCerts, TlsConfig, parse_pem},
};

use crate::{
    library::archives::is_address,
    model::{Error, interrupted, limits},
};

const PATIENCE: Duration = Duration::from_secs(30);
/// How often a transfer that stalls looks for Ctrl-C.
const GLANCE: Duration = Duration::from_millis(50);
const FIX: &str = "get the archive another way, and pass it with --from";
/// In the order in which ureq reads them.
const PROXY_VARIABLES: [&str; 6] = ["ALL_PROXY", "all_proxy", "HTTPS_PROXY", "https_proxy", "HTTP_PROXY", "http_proxy"];

/// Is told the bytes so far, and their total if it is known.
pub type Progress<'a> = &'a dyn Fn(u64, Option<u64>);

#[derive(Default)]
pub struct Download {
    pub bytes: Vec<u8>,
    /// Why it came over plain HTTP, if HTTPS was tried.
    pub warning: Option<String>,
}

/// The transfer has a thread of its own, so that Ctrl-C need not wait for a silent server.
pub fn read(origin: &str, progress: Progress) -> Result<Download, Error> {
    let ((sender, news), origin) = (mpsc::channel(), origin.to_owned());
    let transfer = thread::spawn(move || transfer(&origin, &|done, total| sender.send((done, total)).is_ok()));
    while !interrupted() {
        match news.recv_timeout(GLANCE) {
            Ok((done, total)) => progress(done, total),
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => return transfer.join().map_err(|_| Error::new(FIX))?,
        }
    }
    Err(Error::new("interrupted"))
}

/// Goes on while `report` returns true.
#[inline(never)]
fn transfer(origin: &str, report: &dyn Fn(u64, Option<u64>) -> bool) -> Result<Download, Error> {
    let mut download = Download::default();
    let (mut input, total): (Box<dyn Read>, _) = if is_address(origin) {
        let body = connect(origin, &mut download.warning)?;
        let total = body.content_length();
        (Box::new(body.into_reader()), total)
    } else {
        let file = File::open(origin).map_err(Error::new)?;
        let total = file.metadata().ok().map(|metadata| metadata.len());
        (Box::new(file), total)
    };
    let mut block = vec![0; 1 << 16];
    while total.unwrap_or(0).max(download.bytes.len() as u64) <= limits::ARCHIVE_BYTES {
        let count = input
            .read(&mut block)
            .map_err(|error| Error::new(format!("the transfer broke off ({error}); try again")))?;
        download.bytes.extend_from_slice(&block[..count]);
        if count == 0 || !report(download.bytes.len() as u64, total) {
            return Ok(download);
        }
    }
    Err(Error::new(format!("the archive is larger than the limit of {} MiB", limits::ARCHIVE_BYTES >> 20)))
}

/// Why a request failed.
enum Failure {
    /// The server is not who it should be, which is never a reason to go on without encryption.
    Certificate(String),
    Other(String),
}

/// An address without a scheme is tried over HTTPS, and then over HTTP.
#[inline(never)]
fn connect(address: &str, warning: &mut Option<String>) -> Result<ureq::Body, Error> {
    let agent = agent()?;
    let outcome = match address.strip_prefix("//") {
        None => request(&agent, address),
        Some(rest) => match request(&agent, &format!("https://{rest}")) {
            Err(Failure::Other(first)) => {
                *warning = Some(format!("HTTPS failed, so the archive came over plain HTTP: {first}"));
                request(&agent, &format!("http://{rest}")).map_err(|failure| match failure {
                    Failure::Other(second) => Failure::Other(format!("over HTTPS, {first}; over HTTP, {second}")),
                    certificate => certificate,
                })
            }
            outcome => outcome,
        },
    };
    outcome.map_err(|failure| match failure {
        Failure::Certificate(cause) => Error::new(format!(
            "the server's certificate is not trusted ({cause}); if your network signs with an authority of its own, \
             set SSL_CERT_FILE to that certificate, or else {FIX}"
        )),
        Failure::Other(cause) => Error::new(format!("{cause}; {FIX}")),
    })
}

fn request(agent: &Agent, address: &str) -> Result<ureq::Body, Failure> {
    let no_https = || Failure::Other("ratiolab has no HTTPS on this processor".into());
    if tls(RootCerts::WebPki).is_none() && address.to_lowercase().starts_with("https") {
        return Err(no_https());
    }
    match agent.get(address).call() {
        Ok(response) if response.status().is_redirection() => Err(no_https()),
        Ok(response) => Ok(response.into_body()),
        Err(ureq::Error::StatusCode(status)) => Err(Failure::Other(format!("the server answered {status}"))),
        // ureq hands on the error of rustls inside an I/O error, whose type we cannot name.
        Err(error) if error.to_string().contains("certificate") => Err(Failure::Certificate(error.to_string())),
        Err(error) => Err(Failure::Other(format!("cannot download ({error})"))),
    }
}

fn agent() -> Result<Agent, Error> {
    check_proxy()?;
    let config = Agent::config_builder()
        .timeout_resolve(Some(PATIENCE))
        .timeout_connect(Some(PATIENCE))
        .timeout_per_read(Some(PATIENCE));
    let config = match tls(roots()?) {
        Some(tls) => config.tls_config(tls),
        // A redirection could lead to HTTPS.
        None => config.max_redirects(0),
    };
    Ok(Agent::new_with_config(config.build()))
}

/// ureq would go past a proxy whose address it cannot read. The address is not shown, since it can hold a password.
fn check_proxy() -> Result<(), Error> {
    let set = |name| Some((name, env::var_os(name).filter(|value| !value.is_empty())?));
    match PROXY_VARIABLES.into_iter().find_map(set) {
        Some((name, value)) if value.to_str().is_none_or(|value| Proxy::new(value).is_err()) => {
            Err(Error::new(format!(
                "{name} is not the address of a proxy, such as http://HOST:PORT or socks5h://HOST:PORT; correct or unset it"
            )))
        }
        _ => Ok(()),
    }
}

/// The authorities of `SSL_CERT_FILE`, or else Mozilla's.
#[inline(never)]
fn roots() -> Result<RootCerts, Error> {
    let Some(path) = env::var_os("SSL_CERT_FILE").filter(|path| !path.is_empty()) else { return Ok(RootCerts::WebPki) };
    let refuse = |cause: String| Error::new(format!("SSL_CERT_FILE is {}: {cause}", path.display()));
    let pem = fs::read(&path).map_err(|error| refuse(error.to_string()))?;
    let mut certificates = Vec::new();
    for item in parse_pem(&pem) {
        if let PemItem::Certificate(certificate) = item.map_err(|error| refuse(error.to_string()))? {
            certificates.push(certificate);
        }
    }
    if certificates.is_empty() {
        return Err(refuse("the file has no certificate in the PEM format".into()));
    }
    Ok(RootCerts::new_with_certs(&certificates))
}

/// The cryptography is pure Rust, so that the build needs no C compiler. It panics on a processor
/// that lacks these features.
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
fn tls(roots: RootCerts) -> Option<TlsConfig> {
    #[cfg(target_arch = "x86_64")]
    let is_supported = {
        use std::arch::is_x86_feature_detected as has;
        has!("aes") && has!("pclmulqdq") && has!("bmi1") && has!("bmi2") && has!("adx") && has!("avx") && has!("avx2")
    };
    #[cfg(target_arch = "aarch64")]
    let is_supported = {
        use std::arch::is_aarch64_feature_detected as has;
        has!("neon") && has!("aes") && has!("pmull") && has!("sha2")
    };
    let provider = is_supported.then(rustls_graviola::default_provider)?;
    Some(TlsConfig::builder().root_certs(roots).unversioned_rustls_crypto_provider(provider.into()).build())
}

#[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
fn tls(_roots: RootCerts) -> Option<TlsConfig> {
    None
}
