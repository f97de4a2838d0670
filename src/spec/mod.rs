//! Text to a validated [`Spec`], with errors that point into the file.

mod keys;
pub mod messages;
mod misplaced_key;
mod names;
mod yaml_pitfalls;

use std::cell::RefCell;
use std::path::{Path, PathBuf};
use std::sync::Arc;

pub use keys::Booklet;
pub use names::duplicate_file;

use crate::compose::SheetSpec;
use crate::error::{Error, Location, Place, Result, Warning};
#[cfg(feature = "disk")]
use crate::files::{Disk, Opened};
use crate::files::{Files, TextFile};
use crate::input::dates::Moment;
use crate::keys::read::{Findings, Reader};
use crate::keys::record::{Entries, Record};
use crate::keys::schema::{self, Field};
use crate::keys::{Asset, At, Text};
use crate::settings::Settings;
use crate::sheets::KINDS;
use crate::sheets::reader::SheetReader;
use crate::site::list::Sites;
use crate::site::{MOST_SHEETS, Site, too_many_sheets};
use crate::units::System;
use crate::yaml::{self, Document, NO_BREAK_SPACES, Node};
use keys::SpecKeys;

/// The most bytes of a spec.
const MOST_BYTES: u64 = 1_000_000;

/// What is printed on every sheet of a spec.
#[derive(Clone, Debug, Default)]
pub struct Imprint {
    pub title: Option<Text>,
    pub edition: Option<Text>,
    pub date: Option<Moment>,
    pub footer: Option<Text>,
    pub logo: Option<Asset>,
    pub fonts: Vec<Asset>,
}

/// A spec that has been read, with the files it names.
#[derive(Clone, Debug)]
pub struct Spec {
    source: Arc<Source>,
    pub(crate) imprint: Imprint,
    pub(crate) settings: Settings,
    /// Each site with its output folder, which is empty unless the spec has `sites`.
    pub(crate) sites: Vec<(String, Site)>,
    pub(crate) sheets: Vec<SheetSpec>,
    pub(crate) booklet: Booklet,
    pub(crate) warnings: Vec<Warning>,
    files_read: Vec<PathBuf>,
}

/// The text of a spec, kept so that later errors can point into it.
#[derive(Debug)]
struct Source {
    file: TextFile,
    document: Document,
}

impl Source {
    fn locate(&self, place: Place) -> Location {
        self.document.locate(&self.file, place)
    }
}

impl Spec {
    /// Reads a spec file, in any common encoding.
    #[cfg(feature = "disk")]
    pub fn load(path: impl AsRef<Path>) -> Result<Self> {
        Self::read(read_text(Opened::named(path.as_ref())?)?, &Disk, &RefCell::default())
    }

    /// Reads a spec from text. `path` need not exist: it names the spec in messages and in the
    /// output folder, and relative paths start from its folder.
    #[cfg(feature = "disk")]
    pub fn parse(text: &str, path: impl AsRef<Path>) -> Result<Self> {
        Self::parse_with(text, path, &Disk)
    }

    /// Reads a spec from text or bytes, and takes every file that it names from `files`.
    pub fn parse_with(text: impl AsRef<[u8]>, path: impl AsRef<Path>, files: &dyn Files) -> Result<Self> {
        Self::read(decode_text(path.as_ref(), text.as_ref())?, files, &RefCell::default())
    }

    /// The JSON Schema of a spec, for editors.
    pub fn schema() -> String {
        let mut root = schema::object(top_fields());
        root["type"] = "object".into();
        schema::document("airsheet spec", root)
    }

    /// The stem of its file, which names its output folder.
    pub fn name(&self) -> String {
        self.source.file.path.file_stem().map_or("spec".into(), |stem| stem.to_string_lossy().into_owned())
    }

    /// The soundings, readings, station lists, texts, pictures and fonts that a spec file names, as far as it
    /// can be read. They need not exist.
    #[cfg(feature = "disk")]
    pub fn inputs(path: impl AsRef<Path>) -> Vec<PathBuf> {
        let findings = RefCell::default();
        if let Ok(file) = Opened::new(&Disk, path.as_ref()).and_then(read_text) {
            // A bad spec has inputs too, and a change to one of them may be what fixes it.
            let _ = Self::read(file, &Disk, &findings);
        }
        findings.take().inputs
    }

    /// Its own path, and those of the files that it named.
    pub fn files_read(&self) -> &[PathBuf] {
        &self.files_read
    }

    pub(crate) fn has_booklet(&self) -> bool {
        self.booklet != Booklet::None
    }

    pub(crate) fn locate(&self, place: Place) -> Location {
        self.source.locate(place)
    }

    fn read(mut file: TextFile, files: &dyn Files, findings: &RefCell<Findings>) -> Result<Self> {
        file.text = file.text.replace(NO_BREAK_SPACES, " ");
        let mut document = yaml::parse(&file)?;
        findings.borrow_mut().warnings = yaml_pitfalls::find(&file, &mut document.root);
        let source = Arc::new(Source { file, document });
        Self::from_source(source.clone(), files, findings)
            .map_err(|error| error.at(Place(0)).located(|place| source.locate(place)))
    }

    fn from_source(source: Arc<Source>, files: &dyn Files, findings: &RefCell<Findings>) -> Result<Self> {
        let folder = source.file.path.parent().unwrap_or(Path::new(""));
        let reader = Reader {
            system: System::default(),
            folder,
            files,
            findings,
            misplaced_key_hint: misplaced_key::hint,
        };
        if source.document.root.is_empty() {
            return Err(messages::no_sheets());
        }
        let entries = Entries::of(&source.document.root, "sheets")?;
        entries.allow_only(&[SpecKeys::keys(), vec!["sheets"]].concat(), top_fields, reader)?;
        let system: Option<System> = entries.get("units", reader)?;
        let reader = Reader { system: system.unwrap_or_default(), ..reader };
        let keys = SpecKeys::from_entries(&entries, reader)?;
        let settings = Settings::default().overridden(&keys.settings)?;
        let has_site = keys.settings.site.is_some() || !keys.sites.is_empty();
        let mut sites = sites_with_folders(keys.settings.site, keys.sites)?;
        let sheets_node = entries.node("sheets").ok_or_else(messages::no_sheets)?;
        let mut sheets = read_sheets(sheets_node, sites.len(), &settings, reader)?;
        if !has_site {
            take_sites_of_files(&mut sites[0].1, &mut sheets);
        }
        let found = findings.borrow();
        Ok(Self {
            imprint: Imprint {
                title: keys.title,
                edition: keys.edition,
                date: keys.date,
                footer: keys.footer,
                logo: keys.logo,
                fonts: keys.fonts,
            },
            settings,
            sites,
            sheets,
            booklet: keys.booklet.unwrap_or(Booklet::None),
            warnings: source.file.guess.iter().cloned().chain(found.warnings.clone()).collect(),
            files_read: [&source.file.path].into_iter().chain(&found.inputs).cloned().collect(),
            source,
        })
    }
}

#[cfg(feature = "disk")]
fn read_text(file: Opened<'_>) -> Result<TextFile> {
    TextFile::read(file, MOST_BYTES, messages::a_spec())
}

/// The text of a spec, from bytes in any common encoding.
pub fn decode_text(path: &Path, bytes: &[u8]) -> Result<TextFile> {
    TextFile::decode(path, bytes.to_vec(), MOST_BYTES, messages::a_spec())
}

/// Reads a sheet of any kind.
fn sheet_reader() -> SheetReader {
    SheetReader { kinds: KINDS.iter().collect(), more_keys: Vec::new(), more_fields: Vec::new }
}

fn top_fields() -> Vec<Field> {
    let sheet = sheet_reader().schema("sheet");
    let list = schema::with(serde_json::json!({ "type": "array", "minItems": 1 }), "items", sheet.clone());
    let mut fields = SpecKeys::fields();
    fields.push(Field::new("sheets", "The sheets to make.", schema::any_of([list, sheet]), true));
    fields
}

fn sites_with_folders(single: Option<Site>, listed: Vec<At<Sites>>) -> Result<Vec<(String, Site)>> {
    match (single, listed.first()) {
        (single, None) => Ok(vec![(String::new(), single.unwrap_or_default())]),
        (Some(_), Some(first)) => Err(messages::site_and_sites().at(first.place)),
        (None, Some(_)) => {
            let sites: Vec<Site> = listed.into_iter().flat_map(|item| item.value.0).collect();
            Ok(names::site_folders(&sites).into_iter().zip(sites).collect())
        }
    }
}

/// For a spec that states no site. A weather file says where it is from, so a sheet that plots one is for the
/// site of that file. The other sheets are for the site of the first such file.
fn take_sites_of_files(site: &mut Site, sheets: &mut [SheetSpec]) {
    if let Some(first) = sheets.iter().find_map(|sheet| sheet.site_of_file.clone()) {
        *site = first;
    }
    for sheet in sheets {
        sheet.site = sheet.site.take().or(sheet.site_of_file.take());
    }
}

fn read_sheets(
    node: &Node,
    site_count: usize,
    settings: &Settings,
    reader: Reader<'_>,
) -> Result<Vec<SheetSpec>> {
    let items = node.items();
    if items.len() * site_count > MOST_SHEETS {
        return Err(too_many_sheets().at(node.place));
    }
    let sheet_reader = sheet_reader();
    let read = |item: &Node| {
        let sheet = sheet_reader.read(item, settings, reader);
        // Taken even if the sheet has an error, so that it does not pass to the next sheet.
        let site_of_file = reader.findings.borrow_mut().site_of_file.take();
        Ok(SheetSpec { site_of_file: site_of_file.and_then(|site| Site::from_file(&site)), ..sheet? })
    };
    let mut sheets = Error::gather(items.iter().filter(|item| !item.is_empty()).map(read))?;
    if sheets.is_empty() {
        return Err(messages::no_sheets().at(node.place));
    }
    names::name_sheets(&mut sheets)?;
    Ok(sheets)
}
