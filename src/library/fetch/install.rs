//! Putting files into a folder so that none is ever half-written.

use std::{fs, io::ErrorKind, path::Path};

use super::archive::Files;
use crate::model::{Error, interrupted};

/// Writes the files that the folder lacks, and returns their number. If one that it has differs
/// and may not be replaced, nothing is written.
#[inline(never)]
pub fn install(files: &Files, folder: &Path, overwrite: bool) -> Result<usize, Error> {
    let mut wanted = Vec::new();
    for (name, bytes) in files {
        let path = folder.join(name);
        match fs::read(&path) {
            Ok(present) if present == *bytes => {}
            Ok(_) if !overwrite => {
                let cause = "the file differs from the archive's. Nothing was written; move it away, or pass --force";
                return Err(Error::new(cause).in_file(&path));
            }
            Err(error) if error.kind() != ErrorKind::NotFound => return Err(Error::new(error).in_file(&path)),
            _ => wanted.push((name, bytes)),
        }
    }
    if interrupted() {
        return Err(Error::new("interrupted"));
    }
    fs::create_dir_all(folder).map_err(Error::on(folder))?;
    let staging = tempfile::Builder::new().prefix(".fetch").tempdir_in(folder).map_err(Error::on(folder))?;
    for (name, bytes) in &wanted {
        fs::write(staging.path().join(name), bytes).map_err(Error::on(&folder.join(name)))?;
    }
    for (name, _) in &wanted {
        fs::rename(staging.path().join(name), folder.join(name)).map_err(Error::on(&folder.join(name)))?;
    }
    Ok(wanted.len())
}
