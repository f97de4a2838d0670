//! Prepares the user's own text for print: fills in its placeholders, and checks that the fonts can print it.

use super::Context;
use crate::compose::messages;
use crate::error::{Origin, Result, nearest};
use crate::keys::Text;
use crate::keys::read::fold;
use crate::locale::say;

const PLACEHOLDERS: [&str; 4] = ["site", "altitude", "pressure", "boiling-point"];
/// Anything shorter in braces, such as `{x}`, is not taken for a mistyped placeholder.
const SHORTEST_MISTYPED_NAME: usize = 3;

impl Context<'_> {
    /// The text of a key, if the fonts can print it.
    pub fn printable_text(&self, text: &Text) -> Result<String> {
        self.printable(text, text.place.into())
    }

    /// The text, if the fonts can print it.
    pub fn printable(&self, text: &str, origin: Origin) -> Result<String> {
        let Some(missing) = self.fonts.and_then(|fonts| fonts.first_missing_character(text)) else {
            return Ok(text.to_owned());
        };
        let code = format!("{:04X}", u32::from(missing));
        Err(messages::character_not_in_fonts(missing.escape_debug().to_string(), code).at(origin))
    }

    /// The text with its placeholders filled in, if the fonts can print it. Other braces stay as they are.
    pub fn fill_placeholders(&self, text: &str, origin: &Origin) -> Result<String> {
        let mut pieces = text.split('{');
        let mut filled = pieces.next().unwrap_or("").to_owned();
        for piece in pieces {
            if let Some((name, rest)) = piece.split_once('}')
                && let Some(value) = self.placeholder_value(name, origin)
            {
                filled += &value;
                filled += rest;
            } else {
                filled.push('{');
                filled += piece;
            }
        }
        self.printable(&filled, origin.clone())
    }

    fn placeholder_value(&self, name: &str, origin: &Origin) -> Option<String> {
        match PLACEHOLDERS.into_iter().find(|known| fold(known) == fold(name)) {
            Some("site") => Some(self.site_name_or_altitude(origin)),
            Some("altitude") => Some(self.site_altitude()),
            Some("pressure") => Some(self.site_pressure()),
            Some("boiling-point") => {
                let boiling_point = self.formula().boiling_point(self.site.pressure)?;
                Some(self.temperature(boiling_point, 1))
            }
            _ => {
                self.warn_if_mistyped(name, origin);
                None
            }
        }
    }

    fn site_name_or_altitude(&self, origin: &Origin) -> String {
        if let Some((name, _)) = &self.site.name {
            return name.clone();
        }
        self.warn(messages::site_has_no_name().at(origin.clone()).into_warning());
        say!(self.words, "site.altitude", altitude = self.site_altitude())
    }

    fn site_altitude(&self) -> String {
        self.words.quantity(self.site.height().unwrap_or(0.0), self.system.height(), 0)
    }

    fn warn_if_mistyped(&self, name: &str, origin: &Origin) {
        if name.len() >= SHORTEST_MISTYPED_NAME
            && let Some(meant) = nearest(name, &PLACEHOLDERS)
        {
            let problem = messages::unknown_placeholder(format!("{{{name}}}"), format!("{{{meant}}}"));
            self.warn(problem.at(origin.clone()).into_warning());
        }
    }
}
