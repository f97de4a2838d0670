//! Finds the text inside a gzip file, a zip or a workbook, and refuses other binary formats by name.

use std::cell::Cell;
use std::cmp::Reverse;
use std::io::{self, Cursor, Read};
use std::path::Path;

use flate2::read::MultiGzDecoder;
use zip::ZipArchive;
use zip::result::{ZipError, ZipResult};

use super::workbook::{self, Workbook};
use super::{Account, messages};
use crate::error::{self, Allowed, Error, Location, Result, nearest};
use crate::files::Opened;
use crate::message::{List, Remedy, Scope, Text};

/// A zip's index is at its end, so a zip is held whole in memory. What it unpacks to is streamed.
const MOST_PACKED_BYTES: u64 = 500_000_000;
const MOST_UNPACKED_BYTES: u64 = 2_000_000_000;
/// Enough for a workbook in a zip in a gzip file.
const MOST_LAYERS: usize = 3;
const MOST_PARTS_TRIED: usize = 40;
/// How much of a file's start is read to learn its format.
const SIGNATURE_BYTES: u64 = 200;
const GZIP_SIGNATURE: &[u8] = &[0x1f, 0x8b];
const ZIP_SIGNATURE: &[u8] = b"PK\x03\x04";

/// Reads a file that is not packed.
type ReadFile<'r, T> = &'r dyn Fn(Opened<'_>, &mut Account) -> Result<T>;

struct Unpacker<'r, T> {
    read: ReadFile<'r, T>,
    /// The sheet of a workbook, or file of a zip, that the user asks for.
    part: Option<&'r str>,
    is_part_found: Cell<bool>,
    /// How much more may be unpacked, in all layers together.
    bytes_left: Cell<u64>,
}

/// Calls `read` with a file, or with what is inside it. Of several sheets or files it takes the one that
/// `part` names, or else the first that can be read.
pub fn unpack<T>(
    file: Opened<'_>,
    part: Option<&str>,
    account: &mut Account,
    read: ReadFile<'_, T>,
) -> Result<T> {
    let path = file.path.clone();
    let unpacker =
        Unpacker { read, part, is_part_found: Cell::new(false), bytes_left: Cell::new(MOST_UNPACKED_BYTES) };
    let value = unpacker.open(file, account, 0)?;
    if part.is_some() && !unpacker.is_part_found.get() {
        let warning = Error::new(messages::part_has_no_effect()).hint(error::messages::leave_it_out());
        account.warn(warning.at(start_of(&path)));
    }
    Ok(value)
}

/// The place of a problem with a file that has no lines to show.
fn start_of(path: &Path) -> Location {
    Location::new(path, 1, 1, "")
}

/// Refuses the binary formats that are known by their first bytes, but not read.
fn check_format(start: &[u8]) -> Result<()> {
    // A bulletin's heading may come before `BUFR`. The signature differs from the mere word by the number
    // of the edition, which is its eighth byte.
    let is_bufr = start.windows(8).any(|bytes| bytes.starts_with(b"BUFR") && bytes[7] <= 4);
    let netcdf = |formats: &[&str]| messages::netcdf_not_read(List::or(formats.iter().map(Text::from)));
    match start {
        _ if is_bufr => Err(messages::bufr_not_read()),
        [b'C', b'D', b'F', 1 | 2 | 5, ..] => Err(netcdf(&["netCDF"])),
        [0x89, b'H', b'D', b'F', ..] => Err(netcdf(&["netCDF-4", "HDF5"])),
        [b'G', b'R', b'I', b'B', _, _, _, 1 | 2, ..] => Err(messages::format_not_read("GRIB")),
        [b'%', b'P', b'D', b'F', ..] => Err(messages::format_not_read("PDF")),
        // 7z, RAR, xz and bzip2.
        [b'7', b'z', 0xbc, ..]
        | [b'R', b'a', b'r', b'!', ..]
        | [0xfd, b'7', b'z', ..]
        | [b'B', b'Z', b'h', _, b'1', b'A', ..] => Err(messages::archive_not_read()),
        _ => Ok(()),
    }
}

impl<T> Unpacker<'_, T> {
    /// `depth` is the number of layers that were unpacked to reach the file.
    fn open(&self, mut file: Opened<'_>, account: &mut Account, depth: usize) -> Result<T> {
        let start = file.bytes_up_to(SIGNATURE_BYTES)?;
        check_format(&start).map_err(|error| error.at(start_of(&file.path)))?;
        let is_gzip = start.starts_with(GZIP_SIGNATURE);
        let is_archive = start.starts_with(ZIP_SIGNATURE) || start.starts_with(&workbook::XLS_SIGNATURE);
        let mut whole = Opened { path: file.path, stream: Box::new(Cursor::new(start).chain(file.stream)) };
        if !is_gzip && !is_archive {
            return (self.read)(whole, account);
        }
        if depth == MOST_LAYERS {
            return Err(messages::packed_too_often().at(start_of(&whole.path)));
        }
        if is_gzip {
            account.wrappers.insert(0, messages::gzip_file());
            let stream = Box::new(self.limited(MultiGzDecoder::new(whole.stream)));
            return self.open(Opened { path: whole.path, stream }, account, depth + 1);
        }
        let bytes = whole.bytes_up_to(MOST_PACKED_BYTES)?;
        if bytes.len() as u64 > MOST_PACKED_BYTES {
            return Err(messages::archive_too_large(MOST_PACKED_BYTES / 1_000_000).at(start_of(&whole.path)));
        }
        if workbook::is_workbook(&bytes) {
            self.open_workbook(&whole.path, &bytes, account)
        } else {
            self.open_zip(&whole.path, &bytes, account, depth)
        }
    }

    fn open_workbook(&self, path: &Path, bytes: &[u8], account: &mut Account) -> Result<T> {
        let at_start = |error: Error| error.at(start_of(path));
        let mut book = Workbook::open(bytes).map_err(at_start)?;
        account.is_workbook = true;
        self.read_one_part(path, &book.sheets(), account, |name, account| {
            account.wrappers.insert(0, messages::sheet_of_workbook(name));
            let stream = Box::new(Cursor::new(book.text(name).map_err(at_start)?));
            (self.read)(Opened { path: path.join(name), stream }, account)
        })
    }

    fn open_zip(&self, path: &Path, bytes: &[u8], account: &mut Account, depth: usize) -> Result<T> {
        let damaged = |cause: ZipError| messages::zip_damaged(cause.to_string()).at(start_of(path));
        let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
        let members = visible_members(&mut archive).map_err(damaged)?;
        let names: Vec<String> = members.iter().map(|member| member.name.clone()).collect();
        self.read_one_part(path, &names, account, |name, account| {
            account.wrappers.insert(0, messages::file_of_zip(name));
            let index = members.iter().find(|member| member.name == name).map_or(0, |member| member.index);
            let stream = Box::new(self.limited(archive.by_index(index).map_err(damaged)?));
            self.open(Opened { path: path.join(name.trim_start_matches('/')), stream }, account, depth + 1)
        })
    }

    /// Reads the part that the user asks for, or else the first that can be read.
    fn read_one_part(
        &self,
        path: &Path,
        names: &[String],
        account: &mut Account,
        mut read: impl FnMut(&str, &mut Account) -> Result<T>,
    ) -> Result<T> {
        if let Some(part) = self.part
            && !self.is_part_found.get()
        {
            let is_wanted = |name: &&String| *name == part || name.rsplit('/').next() == Some(part);
            if let Some(name) = names.iter().find(is_wanted) {
                self.is_part_found.set(true);
                return read(name, account);
            }
            // The only file of a zip may be a workbook that has the part.
            if names.len() > 1 || account.is_workbook {
                return Err(part_not_found(part, names).at(start_of(path)));
            }
        }
        read_first_readable(path, names, account, read)
    }

    fn limited<R: Read>(&self, stream: R) -> Limited<'_, R> {
        Limited { stream, bytes_left: &self.bytes_left }
    }
}

/// Tries each part, and warns if more than one can be read.
fn read_first_readable<T>(
    path: &Path,
    names: &[String],
    account: &mut Account,
    mut read: impl FnMut(&str, &mut Account) -> Result<T>,
) -> Result<T> {
    let account_before = account.clone();
    let mut best = Err(messages::archive_empty().at(start_of(path)));
    let mut also_readable = Vec::new();
    for (index, name) in names.iter().enumerate().take(MOST_PARTS_TRIED) {
        let mut part_account = account_before.clone();
        let result = read(name, &mut part_account);
        if best.is_ok() {
            if result.is_ok() {
                also_readable.push(name.as_str());
            }
        } else if index == 0 || result.is_ok() || part_account.columns.len() > account.columns.len() {
            // If all parts fail, the most useful error is of the one in which most columns were recognised.
            best = result;
            *account = part_account;
        }
    }
    if let Some(example) = also_readable.first() {
        let others = List::or(also_readable.iter().map(Text::from)).in_backticks();
        let warning = messages::other_parts_not_read(account.wrappers[0].clone(), others, example);
        account.warn(warning.remedies(also_readable.into_iter().map(choose_part)).at(start_of(path)));
    }
    best
}

fn part_not_found(part: &str, names: &[String]) -> Error {
    let names: Vec<&str> = names.iter().take(MOST_PARTS_TRIED).map(String::as_str).collect();
    let offered = match nearest(part, &names) {
        Some(name) => vec![name],
        None => names.clone(),
    };
    Error::new(messages::part_not_found(part))
        .hint(Allowed::Names.full_offer(part, &names))
        .remedies(offered.into_iter().map(choose_part))
}

fn choose_part(name: &str) -> Remedy {
    Remedy::set(Scope::File, "part", name)
}

/// A file in a zip.
struct Member {
    name: String,
    index: usize,
    size: u64,
}

/// The largest comes first, since data are larger than the notes that come with them.
fn visible_members(archive: &mut ZipArchive<Cursor<&[u8]>>) -> ZipResult<Vec<Member>> {
    let is_hidden = |step: &str| (step.starts_with('.') && step.len() > 1) || step == "__MACOSX";
    let mut members = Vec::new();
    for index in 0..archive.len() {
        let entry = archive.by_index_raw(index)?;
        let name = entry.name()?.into_owned();
        if entry.is_file() && !name.split('/').any(is_hidden) {
            members.push(Member { name, index, size: entry.size() });
        }
    }
    members.sort_by_key(|member| Reverse(member.size));
    Ok(members)
}

/// A stream that fails when too much has been unpacked.
struct Limited<'a, R> {
    stream: R,
    bytes_left: &'a Cell<u64>,
}

impl<R: Read> Read for Limited<'_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.stream.read(buffer)?;
        let Some(bytes_left) = self.bytes_left.get().checked_sub(count as u64) else {
            self.bytes_left.set(0);
            let message = messages::unpacks_too_large(MOST_UNPACKED_BYTES / 1_000_000_000);
            return Err(io::Error::other(message.english()));
        };
        self.bytes_left.set(bytes_left);
        Ok(count)
    }
}
