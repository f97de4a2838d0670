//! Gets at the text inside a gzip file, a zip or a workbook, and names the binary formats that are not read.

use std::cell::Cell;
use std::io::{self, Cursor, Read};
use std::path::Path;

use flate2::read::MultiGzDecoder;
use zip::ZipArchive;

use super::{Account, workbook};
use crate::error::{Error, Location, Result, listed, offer, quoted};
use crate::files::Opened;

/// In bytes. A zip's index is at its end, so a zip is held whole; what it unpacks to is streamed.
const LARGEST_PACKED: u64 = 500_000_000;
const LARGEST_UNPACKED: u64 = 2_000_000_000;
/// A workbook in a zip in a gzip file.
const DEEPEST: usize = 3;
const MOST_PARTS_TRIED: usize = 40;
const SIGNATURE_LENGTH: u64 = 200;

type Reader<'r, T> = &'r dyn Fn(Opened<'_>, &mut Account) -> Result<T>;

struct Unpacker<'r, T> {
    read: Reader<'r, T>,
    part: Option<&'r str>,
    is_part_found: Cell<bool>,
    /// Bytes that may still be unpacked.
    allowance: Cell<u64>,
}

/// Has `read` read a file, or what is inside it. Of several sheets or files it takes the one that `part`
/// names, or else the first that can be read.
pub fn unpack<T>(
    file: Opened<'_>,
    part: Option<&str>,
    account: &mut Account,
    read: Reader<'_, T>,
) -> Result<T> {
    let path = file.path.clone();
    let unpacker =
        Unpacker { read, part, is_part_found: Cell::new(false), allowance: Cell::new(LARGEST_UNPACKED) };
    let value = unpacker.open(file, account, 0)?;
    if part.is_some() && !unpacker.is_part_found.get() {
        account.warn(refusal(&path, "`part` has no effect: this is no workbook or zip", "leave it out"));
    }
    Ok(value)
}

fn refusal(path: &Path, message: impl Into<crate::message::Message>, hint: &str) -> Error {
    Error::new(message).hint(hint).at(Location::new(path, 1, 1, ""))
}

fn unread_format(start: &[u8]) -> Option<(&'static str, &'static str)> {
    let as_text = "have the program that made it export text, with a column for each quantity";
    // A bulletin's heading may come first. The edition's number tells the signature from the word.
    let is_bufr = start.windows(8).any(|bytes| bytes.starts_with(b"BUFR") && bytes[7] <= 4);
    Some(match start {
        _ if is_bufr => {
            ("BUFR", "turn it into columns first, as ecCodes or pdbufr can; or fetch the same ascent as text")
        }
        [b'C', b'D', b'F', 1 | 2 | 5, ..] => {
            ("netCDF", "turn it into columns first, as xarray's `to_dataframe().to_csv()` does")
        }
        [0x89, b'H', b'D', b'F', ..] => {
            ("netCDF-4 or HDF5", "turn it into columns first, as xarray's `to_dataframe().to_csv()` does")
        }
        [b'G', b'R', b'I', b'B', _, _, _, 1 | 2, ..] => ("GRIB", as_text),
        [b'%', b'P', b'D', b'F', ..] => ("PDF", as_text),
        [b'7', b'z', 0xbc, ..]
        | [b'R', b'a', b'r', b'!', ..]
        | [0xfd, b'7', b'z', ..]
        | [b'B', b'Z', b'h', _, b'1', b'A', ..] => ("packed, but neither zip nor gzip", "unpack it first"),
        _ => return None,
    })
}

impl<T> Unpacker<'_, T> {
    fn open(&self, mut file: Opened<'_>, account: &mut Account, depth: usize) -> Result<T> {
        let start = file.bytes_up_to(SIGNATURE_LENGTH)?;
        if let Some((name, hint)) = unread_format(&start) {
            return Err(refusal(&file.path, format!("this file is {name}, which is not read"), hint));
        }
        let is_gzip = start.starts_with(&[0x1f, 0x8b]);
        let is_archive = start.starts_with(b"PK\x03\x04") || start.starts_with(&workbook::XLS_SIGNATURE);
        let mut whole = Opened { path: file.path, stream: Box::new(Cursor::new(start).chain(file.stream)) };
        if (is_gzip || is_archive) && depth == DEEPEST {
            return Err(refusal(
                &whole.path,
                "this file is packed more than three times over",
                "unpack it first",
            ));
        }
        if is_gzip {
            account.wrappers.insert(0, "a gzip file".into());
            let stream = Box::new(self.limited(MultiGzDecoder::new(whole.stream)));
            return self.open(Opened { path: whole.path, stream }, account, depth + 1);
        }
        if !is_archive {
            return (self.read)(whole, account);
        }
        let bytes = whole.bytes_up_to(LARGEST_PACKED)?;
        if bytes.len() as u64 > LARGEST_PACKED {
            let message = "this file is larger than the limit of 500 MB for a zip or a workbook";
            return Err(refusal(&whole.path, message, "unpack it first"));
        }
        if workbook::is_workbook(&bytes) {
            self.open_workbook(&whole.path, &bytes, account)
        } else {
            self.open_zip(&whole.path, &bytes, account, depth)
        }
    }

    fn open_workbook(&self, path: &Path, bytes: &[u8], account: &mut Account) -> Result<T> {
        let placed = |error: Error| error.at(Location::new(path, 1, 1, ""));
        let mut book = workbook::Workbook::open(bytes).map_err(placed)?;
        account.is_workbook = true;
        self.first_that_reads(path, &book.sheets(), account, |name, account| {
            account.wrappers.insert(0, format!("sheet {} of a workbook", quoted(name)).into());
            let stream = Box::new(Cursor::new(book.text(name).map_err(placed)?));
            (self.read)(Opened { path: path.join(name), stream }, account)
        })
    }

    fn open_zip(&self, path: &Path, bytes: &[u8], account: &mut Account, depth: usize) -> Result<T> {
        let damaged = |cause: zip::result::ZipError| {
            refusal(path, format!("this zip cannot be opened: {cause}"), "unpack it first, or fetch it again")
        };
        let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
        let mut members = Vec::new();
        for index in 0..archive.len() {
            let member = archive.by_index_raw(index).map_err(damaged)?;
            let name = member.name().map_err(damaged)?.into_owned();
            let is_hidden =
                name.split('/').any(|part| part.starts_with('.') && part.len() > 1 || part == "__MACOSX");
            if member.is_file() && !is_hidden {
                members.push((member.size(), name, index));
            }
        }
        // Data are larger than the notes that come with them.
        members.sort_by_key(|(size, ..)| std::cmp::Reverse(*size));
        let names: Vec<String> = members.iter().map(|(_, name, _)| name.clone()).collect();
        self.first_that_reads(path, &names, account, |name, account| {
            account.wrappers.insert(0, format!("{} of a zip", quoted(name)).into());
            let index = members.iter().find(|(_, known, _)| known == name).map_or(0, |(.., index)| *index);
            let stream = Box::new(self.limited(archive.by_index(index).map_err(damaged)?));
            self.open(Opened { path: path.join(name.trim_start_matches('/')), stream }, account, depth + 1)
        })
    }

    fn first_that_reads(
        &self,
        path: &Path,
        names: &[String],
        account: &mut Account,
        mut read: impl FnMut(&str, &mut Account) -> Result<T>,
    ) -> Result<T> {
        if let Some(part) = self.part.filter(|_| !self.is_part_found.get()) {
            let is_it =
                |name: &&String| [name.as_str(), name.rsplit('/').next().unwrap_or(name)].contains(&part);
            if let Some(name) = names.iter().find(is_it) {
                self.is_part_found.set(true);
                return read(name, account);
            }
            if names.len() > 1 || account.is_workbook {
                let hint = offer(part, names.iter().take(MOST_PARTS_TRIED).map(String::as_str));
                return Err(refusal(path, format!("this file has no part {}", quoted(part)), &hint));
            }
        }
        let before = account.clone();
        let mut outcome = Err(refusal(path, "this file has nothing in it", "check that it was saved whole"));
        let mut others = Vec::new();
        for (index, name) in names.iter().enumerate().take(MOST_PARTS_TRIED) {
            let mut trial = before.clone();
            let tried = read(name, &mut trial);
            // Of parts that fail, one in which columns were known has the error worth showing.
            let is_better = index == 0 || tried.is_ok() || trial.columns.len() > account.columns.len();
            if outcome.is_ok() {
                others.extend(tried.is_ok().then_some(name.as_str()));
            } else if is_better {
                (outcome, *account) = (tried, trial);
            }
        }
        if let Some(other) = others.first() {
            let message = format!("only {} was read, not {}", account.wrappers[0], listed(&others));
            account.warn(refusal(
                path,
                message,
                &format!("choose with `part: {other}` beside `file`, or `--part`"),
            ));
        }
        outcome
    }

    fn limited<R: Read>(&self, stream: R) -> Limited<'_, R> {
        Limited { stream, allowance: &self.allowance }
    }
}

struct Limited<'a, R> {
    stream: R,
    allowance: &'a Cell<u64>,
}

impl<R: Read> Read for Limited<'_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.stream.read(buffer)?;
        let left = self.allowance.get().checked_sub(count as u64);
        self.allowance.set(left.unwrap_or(0));
        left.map(|_| count).ok_or_else(|| io::Error::other("it unpacks to more than the limit of 2 GB"))
    }
}
