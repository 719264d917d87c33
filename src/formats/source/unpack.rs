//! The bytes of an input, gunzipped if need be, within the limit on its size.

use std::io::{self, ErrorKind, Read};

use flate2::bufread::MultiGzDecoder;

use crate::model::{Error, limits};

const GZIP_MAGIC: [u8; 2] = [0x1f, 0x8b];
/// The start of a long input, which is inspected before the rest is read.
const START: u64 = 1 << 20;
/// A gzip stream is judged each time it has given this many more bytes.
const STRETCH: u64 = 32 << 20;
/// The most that a stretch may have grown by. Instance files grow 3 to 20 times, bombs 200 to 1,000.
const MOST_GROWTH: u64 = 100;

/// Reads all of an input, whose length is known if it is a regular file.
/// `inspect` sees the start of a long one, and may refuse it.
pub fn bytes(
    input: &mut dyn Read,
    length: Option<u64>,
    inspect: &dyn Fn(&[u8]) -> Result<(), Error>,
) -> Result<Vec<u8>, Error> {
    if length.is_some_and(|length| length > limits::INPUT_BYTES) {
        return Err(too_long());
    }
    let mut bytes = Vec::new();
    let has_more = append(input, START, &mut bytes).map_err(Error::new)?;
    if bytes.starts_with(&GZIP_MAGIC) {
        return match length {
            Some(length) => gunzip(&mut bytes.chain(input), length, inspect),
            None => {
                append_rest(input, &mut bytes)?;
                gunzip(&mut &bytes[..], bytes.len() as u64, inspect)
            }
        };
    }
    if has_more {
        inspect(&bytes)?;
        let rest = length.unwrap_or(0).saturating_sub(START);
        bytes.try_reserve_exact(rest as usize + 1).map_err(Error::new)?;
        append_rest(input, &mut bytes)?;
    }
    Ok(bytes)
}

/// Unpacking 4 GiB only to find that there is more takes many seconds, and gzip stores the length
/// only modulo 4 GiB. So the stream is judged by how fast it grows.
fn gunzip(input: &mut dyn Read, length: u64, inspect: &dyn Fn(&[u8]) -> Result<(), Error>) -> Result<Vec<u8>, Error> {
    let mut decoder = MultiGzDecoder::new(io::BufReader::new(input).take(length));
    let mut bytes = Vec::new();
    if !append(&mut decoder, START, &mut bytes).map_err(damaged)? {
        return Ok(bytes);
    }
    inspect(&bytes)?;
    let mut unread = decoder.get_ref().limit();
    while append(&mut decoder, STRETCH, &mut bytes).map_err(damaged)? {
        let packed = (unread - decoder.get_ref().limit()).max(1);
        unread = decoder.get_ref().limit();
        let expected_length = bytes.len() as u64 + unread * STRETCH / packed;
        if expected_length > limits::INPUT_BYTES || STRETCH / packed > MOST_GROWTH {
            return Err(Error::new(format!(
                "the gzip data grows {} times as it unpacks, towards about {} MiB; the limits are {MOST_GROWTH} times \
                 and {} GiB. If it is an instance within that size, unpack it first",
                STRETCH / packed,
                expected_length >> 20,
                limits::INPUT_BYTES >> 30,
            )));
        }
    }
    if bytes.len() as u64 > limits::INPUT_BYTES { Err(too_long()) } else { Ok(bytes) }
}

/// Reads up to `most` bytes, and says whether there were that many.
fn append(input: &mut dyn Read, most: u64, bytes: &mut Vec<u8>) -> io::Result<bool> {
    Ok(input.take(most).read_to_end(bytes)? as u64 == most)
}

fn append_rest(input: &mut dyn Read, bytes: &mut Vec<u8>) -> Result<(), Error> {
    let is_too_long = append(input, limits::INPUT_BYTES + 1 - bytes.len() as u64, bytes).map_err(Error::new)?;
    if is_too_long { Err(too_long()) } else { Ok(()) }
}

fn too_long() -> Error {
    Error::new(format!("the input is longer than the limit of {} GiB", limits::INPUT_BYTES >> 30))
}

fn damaged(error: io::Error) -> Error {
    match error.kind() {
        ErrorKind::UnexpectedEof | ErrorKind::InvalidInput | ErrorKind::InvalidData => {
            Error::new(format!("the gzip data is damaged or cut short ({error}); copy or download the file again"))
        }
        _ => Error::new(error),
    }
}
