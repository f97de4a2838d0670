//! A mistyped phrase key fails here, even on a line of code that no other test reaches.

use std::collections::{BTreeMap, BTreeSet};

use proc_macro2::{TokenStream, TokenTree};

use crate::source::{sources, without_tests};
use crate::support::Desk;

/// The methods whose first argument is a phrase's key.
const TAKE_A_KEY: [&str; 3] = ["note", "heading", "titled"];
const FILE_ENDINGS: [&str; 9] = [".typ", ".txt", ".json", ".yaml", ".html", ".svg", ".csv", ".pdf", ".zip"];

/// The names of each English phrase's values, by its key.
struct English(BTreeMap<String, BTreeSet<String>>);

impl English {
    fn read() -> Self {
        let desk = Desk::new();
        desk.ok("templates t");
        let text = desk.read("t/languages/en.txt");
        let pairs =
            text.lines().filter(|line| !line.starts_with('#')).filter_map(|line| line.split_once(" = "));
        let values = |phrase: &str| {
            phrase.split('{').skip(1).map(|rest| rest.split('}').next().unwrap().to_owned()).collect()
        };
        Self(pairs.map(|(key, phrase)| (key.to_owned(), values(phrase))).collect())
    }

    /// A key that is computed, such as `inline.{}`, must fit some phrase.
    fn has(&self, key: &str) -> bool {
        match key.split_once('{') {
            Some((start, _)) => self.0.keys().any(|known| known.starts_with(start)),
            None => self.0.contains_key(key),
        }
    }

    /// Whether it is in a group of phrases, as `note.anything` is.
    fn looks_like_key(&self, text: &str) -> bool {
        let Some((group, name)) = text.split_once('.') else { return false };
        let is_word =
            !name.is_empty() && name.chars().all(|c| c.is_ascii_alphanumeric() || "-.{}".contains(c));
        is_word
            && !FILE_ENDINGS.iter().any(|ending| text.ends_with(ending))
            && self.0.keys().any(|known| known.starts_with(&format!("{group}.")))
    }

    fn faults_in(&self, code: TokenStream, faults: &mut Vec<String>) {
        let tokens: Vec<TokenTree> = code.into_iter().collect();
        for (index, token) in tokens.iter().enumerate() {
            if let Some(text) = string(token)
                && self.looks_like_key(&text)
                && !self.has(&text)
            {
                faults.push(format!("no phrase `{text}`"));
            }
            let TokenTree::Group(group) = token else { continue };
            let before: Vec<String> = tokens[index.saturating_sub(2)..index].iter().map(word).collect();
            let inside: Vec<TokenTree> = group.stream().into_iter().collect();
            let arguments: Vec<&[TokenTree]> = inside.split(|token| word(token) == ",").collect();
            match before.as_slice() {
                [name, bang] if name == "say" && bang == "!" => {
                    let values = arguments[2..].iter().filter_map(|value| value.first()).map(word).collect();
                    faults.extend(self.fault_of_call(arguments[1], &values));
                }
                [dot, method] if dot == "." && TAKE_A_KEY.contains(&method.as_str()) => {
                    faults.extend(self.fault_of_call(arguments[0], &BTreeSet::new()));
                }
                _ => {}
            }
            self.faults_in(group.stream(), faults);
        }
    }

    fn fault_of_call(&self, argument: &[TokenTree], values: &BTreeSet<String>) -> Option<String> {
        let [only] = argument else { return None };
        let key = string(only)?;
        let Some(needed) = self.0.get(&key) else { return Some(format!("no phrase `{key}`")) };
        needed.difference(values).next().map(|name| format!("no value `{name}` for `{key}`"))
    }
}

fn word(token: &TokenTree) -> String {
    if matches!(token, TokenTree::Group(_)) { String::new() } else { token.to_string() }
}

fn string(token: &TokenTree) -> Option<String> {
    Some(word(token).strip_prefix('"')?.strip_suffix('"')?.to_owned())
}

#[test]
fn every_key_in_the_code_has_its_phrase_and_gives_its_values() {
    let english = English::read();
    let mut files = sources("src", ".rs");
    // It lists the keys that only stored language files have.
    files.remove("locale/phrases.rs").unwrap();
    for (path, text) in files {
        let mut faults = Vec::new();
        english.faults_in(without_tests(&text).parse().unwrap(), &mut faults);
        assert!(faults.is_empty(), "{path}: {faults:?}");
    }
}

#[test]
fn mistyped_keys_and_missing_values_are_seen() {
    let code = r#"say!(words, "dry-blub"); say!(words, "site.altitude", height = h); words.heading("wet", unit);
        let key = if is_iced { "note.ice-cels" } else { "note.ice-cells" };"#;
    let mut faults = Vec::new();
    English::read().faults_in(code.parse().unwrap(), &mut faults);
    assert_eq!(
        faults,
        [
            "no phrase `dry-blub`",
            "no value `altitude` for `site.altitude`",
            "no phrase `wet`",
            "no phrase `note.ice-cels`"
        ]
    );
}
