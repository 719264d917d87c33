//! The one way in for every input: a file or standard input, unpacked and decoded to text.

mod decode;
mod unpack;

use std::{
    fs::File,
    io::{self, Read},
    path::{Path, PathBuf},
};

use super::{detect::check_declared_sizes, file_format::Choice};
use crate::model::Error;

/// The text of an input, and where it came from.
#[derive(Clone, Debug)]
pub struct Source {
    path: PathBuf,
    text: String,
    ends_mid_line: bool,
    /// The reading that gave the problem, where the user named none.
    pub(super) choice: Option<Choice>,
}

impl Source {
    /// Reads a file, or standard input for `-`.
    pub fn open(path: &Path) -> Result<Self, Error> {
        if path == Path::new("-") {
            return Self::read(path, &mut io::stdin().lock(), None);
        }
        let mut file = File::open(path).map_err(Error::on(path))?;
        let metadata = file.metadata().map_err(Error::on(path))?;
        if metadata.is_dir() {
            return Err(Error::new("this is a folder; name a file in it").in_file(path));
        }
        Self::read(path, &mut file, metadata.is_file().then_some(metadata.len()))
    }

    /// Reads bytes as if they were the file at `path`.
    pub fn from_bytes(path: &Path, bytes: Vec<u8>) -> Result<Self, Error> {
        Self::read(path, &mut &bytes[..], Some(bytes.len() as u64))
    }

    fn read(path: &Path, input: &mut dyn Read, length: Option<u64>) -> Result<Self, Error> {
        let inspect = |start: &[u8]| check_declared_sizes(&decode::text(start.to_vec())?);
        let bytes = unpack::bytes(input, length, &inspect);
        let mut text = bytes.and_then(decode::text).map_err(|error| error.in_file(path))?;
        let ends_mid_line = !text.is_empty() && !text.ends_with('\n');
        if ends_mid_line {
            text.reserve_exact(1);
            text.push('\n');
        }
        Ok(Self { path: path.to_owned(), text, ends_mid_line, choice: None })
    }

    /// The text. Every line ends in `\n`, the last one too.
    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    /// Whether the input stops without a final newline.
    pub(super) fn ends_mid_line(&self) -> bool {
        self.ends_mid_line
    }
}
