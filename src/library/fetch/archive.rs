//! The wanted files of a tar archive. No path inside it ever reaches the file system.

use std::{
    collections::BTreeMap,
    io::{self, Read},
};

use flate2::bufread::MultiGzDecoder;

use crate::model::{CollectVec, Error, limits};

/// The most bytes of one file, which keeps a bomb from filling the memory.
const MOST_FILE_BYTES: u64 = 64 << 20;

/// Contents by plain file name.
pub type Files = BTreeMap<String, Vec<u8>>;

/// The regular files with one of these endings, gunzipped if need be, without their folders.
#[inline(never)]
pub fn unpack(packed: &[u8], endings: &[&str]) -> Result<Files, Error> {
    let mut archive = tar::Archive::new(gunzipped(packed).take(limits::ARCHIVE_BYTES));
    let (mut files, mut total) = (Files::new(), 0);
    for entry in archive.entries().map_err(damaged)? {
        let entry = entry.map_err(damaged)?;
        let path = String::from_utf8_lossy(&entry.path_bytes()).into_owned();
        let parts: Vec<&str> = path.split(['/', '\\']).collect_vec();
        if parts[0].is_empty() || parts.contains(&"..") {
            return Err(Error::new(format!("the archive is unsafe: the path {path:?} leads out of it")));
        }
        let name = parts[parts.len() - 1];
        let name = name.strip_suffix(".gz").unwrap_or(name);
        let is_plain = !name.starts_with('.')
            && name.chars().all(|letter| letter.is_ascii_alphanumeric() || "._-+".contains(letter));
        let size = entry.size();
        if size > MOST_FILE_BYTES {
            return Err(too_large(&path, MOST_FILE_BYTES));
        }
        if !is_plain || !endings.iter().any(|ending| name.ends_with(ending)) {
            continue;
        }
        if !entry.header().entry_type().is_file() {
            return Err(Error::new(format!("the archive is unsafe: {path:?} is a link or a special file")));
        }
        let stored = read_within_limit(entry, &path)?;
        if stored.len() as u64 != size {
            return Err(damaged(io::ErrorKind::UnexpectedEof.into()));
        }
        let bytes = read_within_limit(gunzipped(&stored), &path)?;
        total += bytes.len() as u64;
        if total > limits::ARCHIVE_BYTES {
            return Err(too_large("the archive", limits::ARCHIVE_BYTES));
        }
        if files.get(name).is_some_and(|earlier| *earlier != bytes) {
            return Err(Error::new(format!("the archive has two different files named {name}")));
        }
        files.insert(name.to_owned(), bytes);
    }
    // The checksum of the gzip stream is at its very end.
    let mut rest = archive.into_inner();
    io::copy(&mut rest, &mut io::sink()).map_err(damaged)?;
    if rest.limit() == 0 { Err(too_large("the archive", limits::ARCHIVE_BYTES)) } else { Ok(files) }
}

fn gunzipped(bytes: &[u8]) -> Box<dyn Read + '_> {
    if bytes.starts_with(&[0x1f, 0x8b]) { Box::new(MultiGzDecoder::new(bytes)) } else { Box::new(bytes) }
}

fn read_within_limit(input: impl Read, path: &str) -> Result<Vec<u8>, Error> {
    let mut bytes = Vec::new();
    input.take(MOST_FILE_BYTES + 1).read_to_end(&mut bytes).map_err(damaged)?;
    if bytes.len() as u64 > MOST_FILE_BYTES { Err(too_large(path, MOST_FILE_BYTES)) } else { Ok(bytes) }
}

fn too_large(what: &str, limit: u64) -> Error {
    Error::new(format!("{} unpacks to more than the limit of {} MiB", what.escape_debug(), limit >> 20))
}

fn damaged(error: io::Error) -> Error {
    let cause: String = error.to_string().chars().take(60).collect();
    Error::new(format!("this is not a tar archive, or it is damaged or cut short ({})", cause.escape_debug()))
}
