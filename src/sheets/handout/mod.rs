//! A teacher's own text, with tables, charts and questions among it.

mod answer_keys;
mod builder;
mod keys;
pub mod messages;
mod notes;

pub use keys::Keys;

use crate::compose::{Context, Kind, Sheet, bind};
use crate::error::Result;
use crate::keys::record::Record;
use builder::Builder;
use keys::{Content, KEYWORD, WrittenKeys};

pub const KIND: Kind = Kind {
    keyword: KEYWORD,
    words: WORDS,
    sets_side_by_side: true,
    keys: WrittenKeys::keys,
    fields: WrittenKeys::fields,
    read: |entries, settings, reader| Ok(bind(Keys::read(entries, settings, reader)?, compose)),
};
const WORDS: &str = "title.handout = Moist air\n";

const MOST_PARTS: usize = 200;

fn compose<'a>(keys: &'a Keys, context: &'a Context<'a>) -> Result<Sheet<'a>> {
    if keys.parts.len() > MOST_PARTS {
        return Err(messages::too_many_parts(MOST_PARTS));
    }
    let mut builder = Builder::new(context)?;
    // There is one context for each part that is a sheet, in the same order.
    let mut part_contexts = context.parts.iter();
    for part in &keys.parts {
        if part.starts_page {
            builder.start_page();
        }
        match &part.content {
            Content::Prose(prose) => builder.add_prose(prose)?,
            Content::Sheet(spec) => {
                let part_context = part_contexts.next().unwrap_or(context);
                builder.add_sheet(part, spec, part_context).map_err(|error| error.at(spec.place))?;
            }
        }
    }
    if keys.parts.is_empty() {
        context.warn(messages::no_parts().into_warning());
    }
    builder.finish()
}

#[cfg(test)]
mod tests {
    use crate::test_sheet::TestSheet;

    #[test]
    fn its_text_has_the_sites_own_numbers() {
        // The ICAO atmosphere has 64,587.5 Pa at 3640 m, where water boils at 87.83 °C.
        let sheet = "kind: handout, site: { name: La Paz, altitude: 3640 m }, parts: ['{site}: {pressure}, {boiling-point} {x}']";
        assert!(
            TestSheet::of(sheet).words().replace('\u{a0}', " ").contains("La Paz: 64.59 kPa, 87.8 °C {x}")
        );
    }
}
