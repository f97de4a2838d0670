//! The keys at the top of a spec.

use super::messages;
use crate::error::Result;
use crate::input::dates::{Moment, Stamp};
use crate::keys::read::read_via;
use crate::keys::{Asset, At, Text, keywords, record};
use crate::settings::SettingKeys;
use crate::site::list::Sites;

read_via!(Moment, String, |text, _| iso_date(&text));

fn iso_date(text: &str) -> Result<Moment> {
    let digits_of_year = text.bytes().take_while(u8::is_ascii_digit).count();
    if text.len() >= "YYYY-MM-DD".len()
        && digits_of_year == "YYYY".len()
        && let Some(moment) = Stamp::parse(text).and_then(Stamp::certain)
    {
        return Ok(moment);
    }
    Err(messages::not_an_iso_date(text))
}

/// Whether the sheets are also bound into one PDF, and with which versions of the worksheets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Booklet {
    None,
    ForTheClass,
    ForEachStudent,
    WithAllVersions,
}

keywords!(Booklet {
    "true|yes|on|class" => Booklet::ForTheClass, "false|no|off" => Booklet::None,
    "each-student" => Booklet::ForEachStudent, "all-versions" => Booklet::WithAllVersions,
});

record! {
    SpecKeys + settings: SettingKeys {
        /// The title of the set: printed at the foot of each page, and on a booklet's cover.
        title: Option<Text>,
        /// Printed after the title.
        edition: Option<Text>,
        /// An ISO date, printed after the edition.
        date: Option<Moment>,
        /// A line of your own at the foot of each page.
        footer: Option<Text>,
        /// A PNG, JPEG or SVG file for the head of each page.
        logo: Option<Asset>,
        /// Font files for characters that the built-in fonts lack.
        fonts: Vec<Asset>,
        /// In place of `site`: a list of sites or a file of them. Every sheet is made for each.
        sites: Vec<At<Sites>>,
        /// Also binds all the sheets into one PDF, with the first version of each worksheet.
        booklet: Option<Booklet>,
    }
}
