//! Recognises a sounding's format by its content, and reads it. Each format with a signature has a module of
//! its own. All others are read as columns under headings.

mod bufkit;
mod column_roles;
mod columns;
mod fsl;
mod hemisphere;
mod idealised;
mod igra;
mod launches;
mod open_meteo;
mod preamble;
mod sections;
mod source;
mod spc;
mod temp;
mod temp_groups;

use std::io::Read;

use super::ascent::Sounding;
use super::choose::{Choice, Chooser};
use super::messages;
use super::raw::RawAscent;
use crate::error::messages::cannot_read;
use crate::error::{Error, Result};
use crate::files::{Opened, TextFile, open_decoded};
use crate::input::{Account, Faults, Stated, unpack};
use crate::message::Message;
use source::Source;

/// In bytes. An IGRA file may be larger, since it is read as a stream.
const LARGEST_FILE: u64 = 100_000_000;

struct Format {
    name: fn() -> Message,
    /// Whether a file's text has this format's signature.
    matches: fn(&str) -> bool,
    read: fn(&mut Source<'_>) -> Result<RawAscent>,
}

const FORMATS: [Format; 6] = [
    Format { name: || messages::named_format("SPC"), matches: spc::is_spc, read: spc::read },
    Format { name: || messages::named_format("BUFKIT"), matches: bufkit::is_bufkit, read: bufkit::read },
    Format { name: || messages::named_format("WMO TEMP"), matches: temp::is_temp, read: temp::read },
    Format { name: messages::fsl_format, matches: fsl::is_fsl, read: fsl::read },
    Format { name: messages::open_meteo_format, matches: open_meteo::is_open_meteo, read: open_meteo::read },
    Format { name: messages::idealised_format, matches: idealised::is_input_sounding, read: idealised::read },
];

pub fn load(file: Opened<'_>, choice: Choice, stated: &Stated, account: &mut Account) -> Result<Sounding> {
    unpack(file, stated.part.as_deref(), account, &|file, account| {
        let mut chooser = Chooser::new(choice);
        let sounding = read(file, &mut chooser, stated, account)?;
        account.warnings.extend(chooser.warning());
        Ok(sounding)
    })
}

fn read(
    opened: Opened<'_>,
    chooser: &mut Chooser,
    stated: &Stated,
    account: &mut Account,
) -> Result<Sounding> {
    let Contents { file, is_igra } = Contents::read(opened, chooser, account)?;
    let mut source = Source { file: &file, stated, chooser, faults: Faults::default(), account };
    let ascent = if is_igra { igra::read(&mut source) } else { read_other_format(&mut source) };
    let ascent = ascent.map_err(|error| error.at(file.location(0)))?;

    let mut faults = source.faults;
    let start = ascent.offset;
    let sounding = Sounding::from_raw(ascent, &mut |offset, fault| faults.add(&file, offset, || fault));
    let sounding = sounding.map_err(|error| faults.explain(&file, error).at(file.location(start)))?;
    account.warnings.extend(file.guess.iter().cloned());
    faults.report(&file, account);
    Ok(sounding)
}

fn read_other_format(source: &mut Source<'_>) -> Result<RawAscent> {
    // If the user has named columns, the file is a table whatever it looks like.
    if source.stated.columns.is_empty()
        && let Some(format) = FORMATS.iter().find(|format| (format.matches)(&source.file.text))
    {
        source.account.format = Some((format.name)());
        return (format.read)(source);
    }
    columns::read(source)
}

/// A file's text without any HTML tags. For IGRA it is only the chosen ascent's lines.
struct Contents {
    file: TextFile,
    is_igra: bool,
}

impl Contents {
    fn read(opened: Opened<'_>, chooser: &mut Chooser, account: &mut Account) -> Result<Self> {
        let path = &opened.path.clone();
        let (start, stream) = open_decoded(opened)?;
        let is_igra = start.lines().find(|line| !line.trim().is_empty()).is_some_and(igra::is_header);
        // The stream is split at line feeds, so a file with other line ends must be decoded whole.
        let mut file = if is_igra && start.contains('\n') {
            igra::chosen_lines(path, stream, chooser, account)?
        } else {
            let mut bytes = Vec::new();
            stream
                .take(LARGEST_FILE + 1)
                .read_to_end(&mut bytes)
                .map_err(|cause| Error::io(cannot_read, path, &cause))?;
            let whole = TextFile::decode(path, bytes, LARGEST_FILE, messages::sounding_not_in_igra())?;
            if is_igra { igra::chosen_lines(path, whole.text.as_bytes(), chooser, account)? } else { whole }
        };
        if file.text.contains("<PRE>") || file.text.contains("<pre") {
            file.text = sections::without_tags(&file.text);
        }
        Ok(Self { file, is_igra })
    }
}
