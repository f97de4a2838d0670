//! Writes a static index of a spec's sheets, which needs no server and no script.

use serde::Serialize;

use crate::error::Result;
use crate::locale::{Words, say};
use crate::templates::Templates;

/// One sheet, or a booklet.
#[derive(Clone, Debug, Default, Serialize)]
pub struct Card {
    pub title: String,
    /// Where the sheet is valid. Neighbouring cards with the same site are listed under one heading.
    pub site: String,
    /// The address of a small picture of the first page.
    pub preview: Option<String>,
    pub links: Vec<Link>,
}

#[derive(Clone, Debug, Serialize)]
pub struct Link {
    pub label: String,
    pub address: String,
}

/// A relative path as a URL, with percent-encoding.
pub fn address(path: &str) -> String {
    let mut address = String::new();
    for byte in path.bytes() {
        if byte.is_ascii_alphanumeric() || b"-_./".contains(&byte) {
            address.push(char::from(byte));
        } else {
            address.push_str(&format!("%{byte:02X}"));
        }
    }
    address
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
