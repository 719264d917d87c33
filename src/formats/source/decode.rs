//! Bytes to text, whatever the encoding and the line ends.

use crate::model::Error;

/// Files that people mistake for text: where their mark is, the mark, and what to do.
const NOT_TEXT: [(usize, &[u8], &str); 11] = [
    (0, b"PK\x03\x04", "a zip archive, or a workbook such as xlsx or ods; unpack it, or save the sheet as CSV"),
    (0, b"\x93NUMPY", "a NumPy array; write it with numpy.savetxt"),
    (0, b"PAR1", "a Parquet table; write it as CSV"),
    (0, b"X\n\0\0\0", "an R object; write it with write.csv"),
    (0, b"\xd0\xcf\x11\xe0", "an Office document such as xls; save the sheet as CSV"),
    (4, b"1AY&SY", "packed with bzip2; unpack it first"),
    (0, b"\xfd7zXZ", "packed with xz; unpack it first"),
    (0, b"\x28\xb5\x2f\xfd", "packed with zstd; unpack it first"),
    (0, b"\x1f\x8b", "packed with gzip twice; unpack it first"),
    (257, b"ustar", "a tar archive; unpack it and name one of its files"),
    (0, b"%PDF-", "a PDF document, not a text file"),
];

const UTF_8_MARK: &[u8] = b"\xef\xbb\xbf";
/// The bytes 0x80 to 0x9f in Windows-1252. Every other byte is its own code point, as in Latin-1.
const WINDOWS_LETTERS: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";

/// Decodes UTF-8 or UTF-16, or else Windows-1252, which covers Latin-1. Lines then end in `\n`.
pub fn text(bytes: Vec<u8>) -> Result<String, Error> {
    let is_marked = |at: usize, mark| bytes.get(at..).is_some_and(|rest| rest.starts_with(mark));
    if let Some((.., what)) = NOT_TEXT.iter().find(|&&(at, mark, _)| is_marked(at, mark) && is_binary(&bytes)) {
        return Err(Error::new(format!("the file is {what}")));
    }
    if is_binary_dimacs(&bytes) {
        return Err(Error::new(
            "the file is in the binary DIMACS format; convert it with the challenge's bin2asc, or get its text form",
        ));
    }
    if bytes.starts_with(b"\xff\xfe\0\0") || bytes.starts_with(b"\0\0\xfe\xff") {
        return Err(Error::new("the file is in UTF-32; save it as UTF-8"));
    }
    let mut text = match utf16_order(&bytes) {
        Some(unit) => from_utf16(&bytes, unit),
        None => String::from_utf8(bytes).unwrap_or_else(|error| not_quite_utf8(error.as_bytes())),
    };
    // Files that were joined have a byte-order mark at the start of each part.
    if !text.is_ascii() && text.contains('\u{feff}') {
        text.retain(|letter| letter != '\u{feff}');
    }
    // DOS ends a file with Ctrl-Z.
    text.truncate(text.trim_end_matches('\x1a').len());
    if text.contains('\r') {
        text = with_unix_line_ends(&text);
    }
    match text.find('\0') {
        Some(at) => {
            Err(Error::at(text[..at].matches('\n').count() + 1, "found a zero byte: the file is damaged or not text"))
        }
        None => Ok(text),
    }
}

/// Windows-1252, unless the text is marked as UTF-8 or is more like that with stray bytes. Then only those
/// are Windows-1252.
#[inline(never)]
fn not_quite_utf8(bytes: &[u8]) -> String {
    let sound = bytes.utf8_chunks().flat_map(|chunk| chunk.valid().chars()).filter(|letter| !letter.is_ascii()).count();
    let stray = bytes.utf8_chunks().filter(|chunk| !chunk.invalid().is_empty()).count();
    if sound < stray && !bytes.starts_with(UTF_8_MARK) {
        return bytes.iter().map(from_windows_1252).collect();
    }
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().iter().map(from_windows_1252));
    }
    text
}

fn from_windows_1252(&byte: &u8) -> char {
    byte.checked_sub(0x80).and_then(|place| WINDOWS_LETTERS.chars().nth(place.into())).unwrap_or(byte.into())
}

/// Half a surrogate pair, or half a unit at the end, becomes the replacement character.
fn from_utf16(bytes: &[u8], unit: ByteOrder) -> String {
    let (pairs, half) = bytes.as_chunks();
    let mut text = String::with_capacity(pairs.len());
    for letter in char::decode_utf16(pairs.iter().map(|&pair| unit(pair))) {
        text.push(letter.unwrap_or(char::REPLACEMENT_CHARACTER));
    }
    if !half.is_empty() {
        text.push(char::REPLACEMENT_CHARACTER);
    }
    text
}

/// The length of a preamble on a line, the preamble with its `p` line, and then the rows of a bit matrix.
fn is_binary_dimacs(bytes: &[u8]) -> bool {
    let Some(end) = bytes.iter().take(10).position(|&byte| byte == b'\n') else { return false };
    let length = str::from_utf8(&bytes[..end]).ok().and_then(|line| line.trim().parse::<usize>().ok());
    let preamble = length.and_then(|length| bytes[end + 1..].get(..length)).unwrap_or_default();
    let mut lines = preamble.split(|&byte| byte == b'\n').skip_while(|line| matches!(line, [] | [b'c', ..]));
    lines.next().is_some_and(|line| line.starts_with(b"p edge") || line.starts_with(b"p col"))
}

fn is_binary(bytes: &[u8]) -> bool {
    bytes.iter().take(1024).any(|byte| !byte.is_ascii_graphic() && !byte.is_ascii_whitespace())
}

type ByteOrder = fn([u8; 2]) -> u16;

/// The order that a byte-order mark declares, or that the zero bytes give away. `None` if the text is not UTF-16.
fn utf16_order(bytes: &[u8]) -> Option<ByteOrder> {
    match bytes {
        [0xff, 0xfe, ..] => return Some(u16::from_le_bytes),
        [0xfe, 0xff, ..] => return Some(u16::from_be_bytes),
        _ if bytes.starts_with(UTF_8_MARK) => return None,
        _ => {}
    }
    let pairs = || bytes.chunks_exact(2).take(256);
    let is_mostly_zero = |side: usize| 2 * pairs().filter(|pair| pair[side] == 0).count() > pairs().count();
    match (is_mostly_zero(0), is_mostly_zero(1)) {
        (false, true) => Some(u16::from_le_bytes),
        (true, false) => Some(u16::from_be_bytes),
        _ => None,
    }
}

/// CR, CRLF and the CR CR LF of a file converted twice each end one line.
fn with_unix_line_ends(text: &str) -> String {
    let mut unix = String::with_capacity(text.len() + 1);
    for line in text.split_inclusive('\n') {
        let ended = line.strip_suffix('\n');
        let mut parts = ended.map_or(line, |line| line.trim_end_matches('\r')).split('\r');
        unix.push_str(parts.next().unwrap_or_default());
        for part in parts {
            unix.extend(["\n", part]);
        }
        unix.extend(ended.map(|_| '\n'));
    }
    unix
}

#[cfg(test)]
mod tests {
    use super::text;

    #[test]
    fn windows_1252_differs_from_latin_1_in_one_block() {
        assert_eq!(text(b"\x7f\x80\x81\x8a\x8e\x92\x99\x9c\x9f\xa0\xff".to_vec()).unwrap(), "\x7f€\u{81}ŠŽ’™œŸ\u{a0}ÿ");
    }

    #[test]
    fn stray_bytes_after_a_utf8_mark_keep_their_letters() {
        assert_eq!(
            text(b"\xef\xbb\xbfK\xf6ln, N\xeemes, \xc9vry, Z\xc3\xbcrich".to_vec()).unwrap(),
            "Köln, Nîmes, Évry, Zürich"
        );
    }

    #[test]
    fn utf16_joins_surrogates_and_marks_what_is_broken() {
        assert_eq!(text(b"\xff\xfea\0\x35\xd8\x65\xdc".to_vec()).unwrap(), "a𝑥");
        assert_eq!(text(b"\xfe\xff\xd8\x35\0a\0".to_vec()).unwrap(), "\u{fffd}a\u{fffd}");
    }
}
