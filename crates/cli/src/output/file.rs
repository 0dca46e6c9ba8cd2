//! Writing a file so that a failure leaves the old one as it was.

use std::fs::{self, File, Metadata, OpenOptions};
use std::io::{self, ErrorKind, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use crate::error::Error;

/// The symbolic links that are followed, as on Linux.
const MAX_LINKS: usize = 40;

/// Gives a file these contents. Links stay, and so do the owner and the permissions of a file that exists.
///
/// The contents go to a new file beside it, which then takes its name. What has no name to take, such as a pipe or
/// `/dev/stdout`, is written to as a stream.
pub(crate) fn save(path: &Path, contents: &[u8]) -> Result<(), Error> {
    let is_stream = fs::metadata(path).is_ok_and(|metadata| !metadata.is_file());
    match follow_links(path).filter(|_| !is_stream) {
        Some(target) => replace(&target, contents),
        None => OpenOptions::new().append(true).open(path).and_then(|mut stream| stream.write_all(contents)),
    }
    .map_err(|error| Error::file(path, error))
}

/// The end of a chain of links, which need not exist. There is none if they lead to an open descriptor, or in a circle.
fn follow_links(path: &Path) -> Option<PathBuf> {
    let mut path = path.to_owned();
    for _ in 0..=MAX_LINKS {
        let folder = folder(&path);
        if folder
            .canonicalize()
            .is_ok_and(|folder| folder.starts_with("/proc") || folder == Path::new("/dev/fd"))
        {
            return None;
        }
        match fs::read_link(&path) {
            Ok(link) => path = folder.join(link),
            Err(_) => return Some(path),
        }
    }
    None
}

fn folder(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

fn replace(path: &Path, contents: &[u8]) -> io::Result<()> {
    // A rename would pass over write protection, so the old file is opened first.
    let old = match OpenOptions::new().write(true).open(path) {
        Ok(old) => Some(old.metadata()?),
        Err(error) if error.kind() == ErrorKind::NotFound => None,
        Err(error) => return Err(error),
    };
    let renamed = draft(folder(path), old.as_ref()).and_then(|mut draft| {
        draft.as_file_mut().write_all(contents)?;
        draft.as_file().sync_all()?;
        Ok(draft.persist(path).map(drop)?)
    });
    use ErrorKind::{PermissionDenied, ReadOnlyFilesystem, ResourceBusy, Unsupported};
    match renamed.as_ref().map_err(io::Error::kind) {
        // The folder is closed, the file is a mount of its own, or a new file could not be its like.
        Err(PermissionDenied | ReadOnlyFilesystem | ResourceBusy | Unsupported) if old.is_some() => {
            overwrite(&OpenOptions::new().read(true).write(true).open(path)?, contents)
        }
        _ => renamed,
    }
}

/// An empty file that can stand in for the old one. It is removed unless it is kept.
fn draft(folder: &Path, old: Option<&Metadata>) -> io::Result<NamedTempFile> {
    let draft = tempfile::Builder::new().prefix(".listdec").make_in(folder, |path| File::create_new(path))?;
    let Some(old) = old else { return Ok(draft) };
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        if old.nlink() > 1 {
            return Err(ErrorKind::Unsupported.into());
        }
        fchown(draft.as_file(), Some(old.uid()), Some(old.gid()))?;
    }
    draft.as_file().set_permissions(old.permissions()).map(|()| draft)
}

/// Writes in place, and puts back what was there if that fails.
fn overwrite(mut file: &File, contents: &[u8]) -> io::Result<()> {
    let (length, mut covered) = (file.metadata()?.len(), Vec::new());
    file.take(contents.len() as u64).read_to_end(&mut covered)?;
    let mut write = |bytes: &[u8], length: u64| {
        file.seek(SeekFrom::Start(0))?;
        file.write_all(bytes)?;
        file.sync_all()?;
        file.set_len(length)
    };
    // The first error is the one to report.
    write(contents, contents.len() as u64).inspect_err(|_| drop(write(&covered, length)))
}
