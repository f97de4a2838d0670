//! Cuts a text at a `part`, which must be a slice of that same text.

fn offset_of(text: &str, part: &str) -> usize {
    part.as_ptr() as usize - text.as_ptr() as usize
}

pub fn text_before<'a>(text: &'a str, part: &str) -> &'a str {
    &text[..offset_of(text, part)]
}

/// The part and all that follows it.
pub fn text_from<'a>(text: &'a str, part: &str) -> &'a str {
    &text[offset_of(text, part)..]
}

pub fn text_after<'a>(text: &'a str, part: &str) -> &'a str {
    &text[offset_of(text, part) + part.len()..]
}
