//! Keeps from libyaml-safer 0.3 the texts that make it panic, without moving any character.
//!
//! It panics if a text ends without a line break inside a `|` or `>` value or after a `\` in quotes, and at a
//! tag that is followed by a comma inside brackets, as in `[!a, b]`.

/// Stands in for a sign of a tag. The tag then reads as plain text. After a `\` it is no escape code.
const MASK: &str = "z";

/// The text with a line break at its end, and with every tag before a comma masked. Text such as `Hello!, you`
/// is masked too, which does no harm: the values are read from the real text.
pub fn prepare(text: &str) -> String {
    let mut input = String::with_capacity(text.len() + 1);
    let mut rest = text;
    while let Some((before, after)) = rest.split_once(',') {
        let (start, last_word) = before.split_at(before.trim_end_matches(is_tag_character).len());
        input.extend([start, &last_word.replace('!', MASK), ","]);
        rest = after;
    }
    input.push_str(rest);
    // A tag may also be written `!<name>`.
    if input.contains("!<") {
        input = input.replace(">,", &format!("{MASK},"));
    }
    if !input.is_empty() && !input.ends_with('\n') {
        input.push('\n');
    }
    input
}

/// The masked tag at the start of `text`, which is the real text of a value that the parser found untagged.
pub fn masked_tag(text: &str) -> Option<&str> {
    if !text.starts_with('!') {
        return None;
    }
    text.split(',').next()
}

fn is_tag_character(c: char) -> bool {
    c.is_ascii_alphanumeric() || "_-;/?:@&=+$.%!~*'()".contains(c)
}
