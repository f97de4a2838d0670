//! Names of files and folders that are safe and distinct on every system.

use std::collections::{HashMap, HashSet};

use unicode_normalization::char::is_combining_mark;

use super::messages;
use crate::compose::SheetSpec;
use crate::error::{Error, Result};
use crate::files::is_portable;
use crate::site::Site;
use crate::units::HECTOPASCAL;

/// The most bytes of a site's folder name, before any number is added.
const LONGEST_FOLDER_STEM: usize = 80;

/// Numbers the unnamed sheets of a kind, if there are several. The first gets a number too, since `name-2.svg`
/// is also the second page of `name`.
pub fn name_sheets(sheets: &mut [SheetSpec]) -> Result<()> {
    let mut unnamed_of_kind: HashMap<&str, usize> = HashMap::new();
    for sheet in sheets.iter().filter(|sheet| !sheet.is_named) {
        *unnamed_of_kind.entry(sheet.kind.keyword).or_default() += 1;
    }
    let mut last_number: HashMap<&str, usize> = HashMap::new();
    let mut taken = HashSet::new();
    for sheet in sheets {
        if !sheet.is_named && unnamed_of_kind[sheet.kind.keyword] > 1 {
            let number = last_number.entry(sheet.kind.keyword).or_default();
            *number += 1;
            sheet.name = format!("{}-{number}", sheet.name);
        }
        if !taken.insert(sheet.name.to_lowercase()) {
            return Err(duplicate_file(&sheet.name).at(sheet.place));
        }
    }
    Ok(())
}

pub fn duplicate_file(name: &str) -> Error {
    messages::same_file_name(name)
}

/// A folder name for each site. A name that is already taken gets a number.
pub fn site_folders(sites: &[Site]) -> Vec<String> {
    let mut folders = Vec::new();
    let mut taken = HashSet::new();
    let mut last_number: HashMap<String, usize> = HashMap::new();
    for site in sites {
        let stem = folder_stem(&site_label(site));
        let number = last_number.entry(stem.clone()).or_insert(1);
        let mut folder = stem.clone();
        // Compared in upper case, since some file systems do not tell σ from ς.
        while !taken.insert(folder.to_uppercase()) {
            *number += 1;
            folder = format!("{stem}-{number}");
        }
        folders.push(folder);
    }
    folders
}

/// The site's id or name in lower case. Without either, its altitude or pressure.
fn site_label(site: &Site) -> String {
    if let Some(id) = &site.id {
        id.to_lowercase()
    } else if let Some((name, _)) = &site.name {
        name.to_lowercase()
    } else if let Some(metres) = site.altitude {
        format!("{metres:.0} m").replace('-', "minus ")
    } else {
        format!("{:.0} hPa", HECTOPASCAL.of(site.pressure))
    }
}

/// The words of `label`, in any script, with hyphens between them.
fn folder_stem(label: &str) -> String {
    let is_separator = |c: char| !c.is_alphanumeric() && !is_combining_mark(c);
    let words: Vec<&str> = label.split(is_separator).filter(|word| !word.is_empty()).collect();
    let mut stem = words.join("-");
    stem.truncate(stem.floor_char_boundary(LONGEST_FOLDER_STEM));
    if is_portable(&stem) { stem } else { format!("site-{stem}").trim_end_matches('-').to_owned() }
}
