//! `{site}`, `{altitude}`, `{pressure}` and `{boiling-point}` in the user's own text.

use super::Context;
use crate::error::{Error, Origin, Result, nearest, quoted};
use crate::keys::read::fold;
use crate::locale::say;

const NAMES: [&str; 4] = ["site", "altitude", "pressure", "boiling-point"];

impl Context<'_> {
    /// With its placeholders filled in, if the fonts can print it. Other braces stay as they are.
    pub fn filled_in(&self, text: &str, origin: &Origin) -> Result<String> {
        let mut pieces = text.split('{');
        let mut filled = pieces.next().unwrap_or("").to_owned();
        for piece in pieces {
            let value =
                piece.split_once('}').and_then(|(name, rest)| Some(self.placeholder(name, origin)? + rest));
            filled += &value.unwrap_or_else(|| format!("{{{piece}"));
        }
        self.printable(&filled, origin.clone())
    }

    fn placeholder(&self, name: &str, origin: &Origin) -> Option<String> {
        let warn = |message: String, hint: String| {
            self.warn(Error::new(message).hint(hint).at(origin.clone()).into_warning())
        };
        let altitude = self.words.quantity(self.site.height().unwrap_or(0.0), self.system.height(), 0);
        match NAMES.into_iter().find(|known| fold(known) == fold(name)) {
            Some("site") => {
                Some(self.site.name.as_ref().map(|(name, _)| name.clone()).unwrap_or_else(|| {
                    warn(
                        "the site has no name to put for `{site}`".into(),
                        "add `name: …` under `site`".into(),
                    );
                    say!(self.words, "site.altitude", altitude = altitude)
                }))
            }
            Some("altitude") => Some(altitude),
            Some("pressure") => Some(self.site_pressure()),
            Some(_) => Some(self.temperature(self.formula().boiling_point(self.site.pressure)?, 1)),
            None => {
                let meant = nearest(name, &NAMES).filter(|_| name.len() > 2)?;
                warn(
                    format!("{} is printed as it stands", quoted(&format!("{{{name}}}"))),
                    format!("did you mean `{{{meant}}}`?"),
                );
                None
            }
        }
    }
}
