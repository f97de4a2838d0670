//! A static index of a spec's sheets, which needs no server and no script.

use serde::Serialize;

use crate::error::Result;
use crate::locale::{Words, say};
use crate::templates::Templates;

/// One sheet, or a booklet.
#[derive(Clone, Debug, Default, Serialize)]
pub struct Card {
    pub title: String,
    /// Where it is valid; neighbouring cards that share it are set under it.
    pub site: String,
    pub preview: Option<String>,
    pub links: Vec<Link>,
}

#[derive(Clone, Debug, Serialize)]
pub struct Link {
    pub label: String,
    pub address: String,
}

/// A relative path as an address.
pub fn address(path: &str) -> String {
    path.bytes()
        .map(|byte| {
            if byte.is_ascii_alphanumeric() || b"-_./".contains(&byte) {
                char::from(byte).into()
            } else {
                format!("%{byte:02X}")
            }
        })
        .collect()
}

pub fn write(
    templates: &Templates,
    words: &Words,
    title: &str,
    imprint: &str,
    cards: &[Card],
) -> Result<Vec<u8>> {
    let mut context = tera::Context::new();
    context.insert("language", words.language.code());
    context.insert("title", title);
    context.insert("imprint", imprint);
    context.insert("advice", &say!(words, "index.advice"));
    context.insert("sites", &cards.chunk_by(|a, b| a.site == b.site).collect::<Vec<_>>());
    Ok(templates.render("index.html", &context)?.into_bytes())
}
