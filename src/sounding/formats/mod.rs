//! Knows a sounding's format by its content. A format with a signature has a module of its own, and all
//! others are columns under headings.

mod bufkit;
mod columns;
mod fsl;
mod hemisphere;
mod idealised;
mod igra;
mod launches;
mod open_meteo;
mod preamble;
mod sections;
mod spc;
mod temp;

use std::io::Read;

use super::Sounding;
use super::choose::{Choice, Chooser};
use super::raw::RawAscent;
use crate::error::{Error, Result, quoted};
use crate::files::{Opened, TextFile, open_decoded};
use crate::input::{Account, Faults, Stated, is_missing_word, unpack};
use crate::units::parse_number;

const LARGEST_FILE: u64 = 100_000_000;

/// A format's name, how to know it, and its reader.
type Format = (&'static str, fn(&str) -> bool, fn(&mut Source<'_>) -> Result<RawAscent>);

const FORMATS: [Format; 6] = [
    ("SPC", spc::is_spc, spc::read),
    ("BUFKIT", bufkit::is_bufkit, bufkit::read),
    ("WMO TEMP", temp::is_temp, temp::read),
    ("GSD or FSL", fsl::is_fsl, fsl::read),
    ("Open-Meteo pressure levels", open_meteo::is_open_meteo, open_meteo::read),
    ("CM1 or WRF input_sounding", idealised::is_input_sounding, idealised::read),
];

/// A file that is being read, and all that reading it adds to.
pub struct Source<'a> {
    file: &'a TextFile,
    stated: &'a Stated,
    chooser: &'a mut Chooser,
    faults: Faults,
    account: &'a mut Account,
}

impl Source<'_> {
    /// A field of a line; `None` if it is blank, one of the format's `missing` marks, or no number.
    fn number(&mut self, field: &str, missing: &[f64]) -> Option<f64> {
        let number = parse_number(field);
        if number.is_none() && !is_missing_word(field.trim()) {
            self.faults.add_at(self.file, field, || {
                format!("{} is not a number, and was set aside", quoted(field.trim()))
            });
        }
        number.filter(|number| !missing.contains(number))
    }

    fn fault(&mut self, part: &str, message: &str) {
        self.faults.add_at(self.file, part, || message);
    }
}

pub fn load(file: Opened<'_>, choice: Choice, stated: &Stated, account: &mut Account) -> Result<Sounding> {
    unpack(file, stated.part.as_deref(), account, &|file, account| {
        let mut chooser = Chooser::new(choice);
        let sounding = read(file, &mut chooser, stated, account)?;
        account.warnings.extend(chooser.doubt());
        Ok(sounding)
    })
}

fn read(file: Opened<'_>, chooser: &mut Chooser, stated: &Stated, account: &mut Account) -> Result<Sounding> {
    let path = &file.path.clone();
    let (start, stream) = open_decoded(file)?;
    let is_igra = start.lines().find(|line| !line.trim().is_empty()).is_some_and(igra::is_header);
    let mut file = if is_igra && start.contains('\n') {
        igra::chosen_lines(path, stream, chooser, account)?
    } else {
        let mut bytes = Vec::new();
        stream
            .take(LARGEST_FILE + 1)
            .read_to_end(&mut bytes)
            .map_err(|cause| Error::io("read", path, &cause))?;
        let file = TextFile::decode(path, bytes, LARGEST_FILE, "a sounding that is not in IGRA format")?;
        if is_igra { igra::chosen_lines(path, file.text.as_bytes(), chooser, account)? } else { file }
    };
    if file.text.contains("<PRE>") || file.text.contains("<pre") {
        file.text = sections::without_tags(&file.text);
    }
    let mut source = Source { file: &file, stated, chooser, faults: Faults::default(), account };
    let ascent =
        match FORMATS.iter().find(|(_, is_it, _)| !is_igra && stated.columns.is_empty() && is_it(&file.text))
        {
            Some((name, _, read)) => {
                source.account.format = Some((*name).into());
                read(&mut source)
            }
            None if is_igra => igra::read(&mut source),
            None => columns::read(&mut source),
        };
    let Source { mut faults, .. } = source;
    let ascent = ascent.map_err(|error| error.at(file.location(0)))?;
    let start = ascent.offset;
    let sounding = Sounding::from_raw(ascent, &mut |offset, message| faults.add(&file, offset, || message));
    let sounding = sounding.map_err(|error| faults.explain(&file, error).at(file.location(start)))?;
    account.warnings.extend(file.guess.iter().cloned());
    faults.report(&file, account);
    Ok(sounding)
}
