//! Names of files and folders that are safe and distinct on every system.

use std::collections::{HashMap, HashSet};

use unicode_normalization::char::is_combining_mark;

use crate::compose::SheetSpec;
use crate::error::{Error, Result, quoted};
use crate::files::is_portable;
use crate::site::Site;

/// Numbers the unnamed sheets of a kind, all of them, since `name-2.svg` is a second page.
pub fn name_sheets(sheets: &mut [SheetSpec]) -> Result<()> {
    let mut counts: HashMap<&str, (usize, usize)> = HashMap::new();
    for sheet in sheets.iter().filter(|sheet| !sheet.is_named) {
        counts.entry(sheet.kind.keyword).or_default().0 += 1;
    }
    let mut taken = HashSet::new();
    for sheet in sheets {
        if let Some((2.., number)) = counts.get_mut(sheet.kind.keyword).filter(|_| !sheet.is_named) {
            *number += 1;
            sheet.name = format!("{}-{number}", sheet.name);
        }
        if !taken.insert(sheet.name.to_lowercase()) {
            return Err(clash(&sheet.name).at(sheet.place));
        }
    }
    Ok(())
}

pub fn clash(name: &str) -> Error {
    Error::new(format!("two sheets would write the file {}", quoted(name)))
        .hint("give one of them another `name`")
}

/// A folder for each site: its id or its name in lower case, in its own script, numbered if it is taken.
pub fn site_folders(sites: &[Site]) -> Vec<String> {
    let mut taken = HashSet::new();
    let mut next_number: HashMap<String, usize> = HashMap::new();
    let folder = |site: &Site| {
        let unnamed = || {
            site.altitude.map_or(format!("{:.0} hPa", site.pressure / 100.0), |metres| {
                format!("{metres:.0} m").replace('-', "minus ")
            })
        };
        let name = site.id.as_ref().or(site.name.as_ref().map(|(name, _)| name));
        let name = name.map_or_else(unnamed, |name| name.to_lowercase());
        let words: Vec<&str> = name
            .split(|c: char| !c.is_alphanumeric() && !is_combining_mark(c))
            .filter(|word| !word.is_empty())
            .collect();
        let mut stem = words.join("-");
        stem.truncate(stem.floor_char_boundary(80));
        if !is_portable(&stem) {
            stem = format!("site-{stem}").trim_end_matches('-').to_owned();
        }
        let number = next_number.entry(stem.clone()).or_insert(1);
        let mut folder = stem.clone();
        // Upper case, since some file systems do not tell σ from ς.
        while !taken.insert(folder.to_uppercase()) {
            *number += 1;
            folder = format!("{stem}-{number}");
        }
        folder
    };
    sites.iter().map(folder).collect()
}
