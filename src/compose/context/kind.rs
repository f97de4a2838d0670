//! A kind of sheet, and one sheet of a spec.
//!
//! These belong with the context: a sheet is composed in one, and a context holds the other sheets of its spec.

use std::any::Any;
use std::fmt::Debug;
use std::panic::RefUnwindSafe;
use std::sync::Arc;

use super::Context;
use crate::compose::notes::note;
use crate::compose::sheet::{Body, Section, Sheet};
use crate::compose::table::Table;
use crate::error::{Place, Result};
use crate::keys::Text;
use crate::keys::read::Reader;
use crate::keys::record::Entries;
use crate::keys::schema::Field;
use crate::locale::say;
use crate::settings::Settings;
use crate::site::Site;

/// All that the rest of the program knows of a kind.
#[derive(Debug)]
pub struct Kind {
    pub keyword: &'static str,
    /// The English phrases that only this kind prints, written as in a language file.
    pub words: &'static str,
    /// Whether the kind takes several formulas, and `over: both`.
    pub sets_side_by_side: bool,
    /// The names of its own keys.
    pub keys: fn() -> Vec<&'static str>,
    /// The same keys, for the schema.
    pub fields: fn() -> Vec<Field>,
    pub read: ReadKeys,
}

/// Reads a kind's keys. It gets the sheet's settings too, because the sheets inside a handout inherit them.
type ReadKeys = fn(&Entries<'_>, &Settings, Reader<'_>) -> Result<Arc<dyn SheetKeys>>;
type Compose<K> = for<'a> fn(&'a K, &'a Context<'a>) -> Result<Sheet<'a>>;

/// Declares a [`Kind`] by its keyword, the record of its keys, its words, and the function that composes it.
macro_rules! kind {
    ($keyword:literal, $keys:ty, $words:expr, $compose:expr) => {
        $crate::compose::Kind {
            keyword: $keyword,
            words: $words,
            sets_side_by_side: false,
            keys: <$keys as $crate::keys::record::Record>::keys,
            fields: <$keys as $crate::keys::record::Record>::fields,
            read: |entries, _, reader| {
                let keys = <$keys as $crate::keys::record::Record>::from_entries(entries, reader)?;
                Ok($crate::compose::bind::<$keys>(keys, $compose))
            },
        }
    };
}
pub(crate) use kind;

/// The keys of a sheet of any kind.
pub trait SheetKeys: Debug + Send + Sync + RefUnwindSafe {
    fn compose<'a>(&'a self, context: &'a Context<'a>) -> Result<Sheet<'a>>;

    fn as_any(&self) -> &dyn Any;
}

#[derive(Debug)]
struct KeysAndCompose<K> {
    keys: K,
    compose: Compose<K>,
}

impl<K: Debug + Send + Sync + RefUnwindSafe + 'static> SheetKeys for KeysAndCompose<K> {
    fn compose<'a>(&'a self, context: &'a Context<'a>) -> Result<Sheet<'a>> {
        (self.compose)(&self.keys, context)
    }

    fn as_any(&self) -> &dyn Any {
        &self.keys
    }
}

/// Keeps a kind's keys together with the function that composes its sheet.
pub fn bind<K>(keys: K, compose: Compose<K>) -> Arc<dyn SheetKeys>
where
    K: Debug + Send + Sync + RefUnwindSafe + 'static,
{
    Arc::new(KeysAndCompose { keys, compose })
}

/// One item of a spec's `sheets`.
#[derive(Clone, Debug)]
pub struct SheetSpec {
    pub kind: &'static Kind,
    pub keys: Arc<dyn SheetKeys>,
    /// The name of the sheet's files, without their extension.
    pub name: String,
    /// Whether the spec states that name.
    pub is_named: bool,
    pub title: Option<Text>,
    pub note: Option<Text>,
    pub settings: Settings,
    /// The sheet's own site, in place of the spec's.
    pub site: Option<Site>,
    /// The site that is named in the weather file that the sheet plots.
    pub site_of_file: Option<Site>,
    /// The settings that the sheet states itself, and where.
    pub own_settings: Vec<(&'static str, Place)>,
    pub place: Place,
}

impl SheetSpec {
    /// The sheet's keys, if they are of the type `K`.
    pub fn keys_as<K: 'static>(&self) -> Option<&K> {
        self.keys.as_any().downcast_ref()
    }

    /// Where the sheet states a setting itself.
    pub fn place_of(&self, setting: &str) -> Option<Place> {
        self.own_settings.iter().find(|(key, _)| *key == setting).map(|(_, place)| *place)
    }

    pub fn compose<'a>(&'a self, context: &'a Context<'a>) -> Result<Sheet<'a>> {
        self.finish(self.keys.compose(context)?, context)
    }

    /// Applies what every kind may state: its title, note, notes and example.
    pub fn finish<'a>(&self, mut sheet: Sheet<'a>, context: &Context<'_>) -> Result<Sheet<'a>> {
        if let Some(title) = &self.title {
            sheet.retitle(&context.printable_text(title)?);
        }
        if let Some(note) = &self.note {
            add_remark(&mut sheet.sections, &context.printable_text(note)?);
        }
        // The default title may have been the only place that said what the cells hold.
        if self.title.is_some() || self.settings.page.is_bare() {
            for section in &mut sheet.sections {
                if let Body::Table(Table { contents: Some(contents), .. }) = &section.body {
                    section.conditions.insert(0, say!(context.words, "table.contents", quantity = contents));
                }
            }
        }
        sheet.sections = self.printed(sheet.sections);
        sheet.answers = self.printed(sheet.answers);
        context.warn_of_unused_settings(self);
        Ok(sheet)
    }

    /// The sections with only the notes and the example that the settings ask for.
    pub fn printed<'a>(&self, mut sections: Vec<Section<'a>>) -> Vec<Section<'a>> {
        for section in &mut sections {
            section.notes = note::printed(std::mem::take(&mut section.notes), &self.settings);
            if !self.settings.has_example() {
                section.body.drop_example();
            }
        }
        sections
    }
}

/// Puts the user's remark in the first section, and in each student's version, before any remark that is there.
fn add_remark(sections: &mut [Section<'_>], remark: &str) {
    for (index, section) in sections.iter_mut().enumerate() {
        if index == 0 || section.version.is_some() {
            section.remark = Some(match &section.remark {
                Some(existing) => format!("{remark}\n{existing}"),
                None => remark.to_owned(),
            });
        }
    }
}
