//! The pieces of the JSON Schema. They accept what the reader accepts: any letter case, `_` for
//! `-`, and an empty value for an absent one.

use serde_json::{Map, Value as Json, json};

use crate::units::{ALL_UNITS, Dimension};

/// The key that names a piece. [`document`] moves each named piece to `definitions`.
const NAME: &str = "$name";
/// Deeper JSON is written on one line. Indenting every level would double the schema's size.
const INDENTED_LEVELS: usize = 4;

// Parts of regular expressions.
const NUMBER: &str = r"[-−–—‐‑+]?\s*[0-9.,][0-9.,'’_\s]*([eE][-−+]?[0-9]+)?";
const QUOTES: &str = r"[\s“”„«»‘]*";
const DEGREES: &str = r"[\s°º˚]*([Dd][Ee][Gg]([Rr][Ee][Ee][Ss]?)?\.?)?[\s°º˚]*";

/// One key of a map.
#[derive(Clone)]
pub struct Field {
    pub key: String,
    pub description: &'static str,
    pub schema: Json,
    pub is_required: bool,
}

impl Field {
    pub fn new(key: &str, description: &'static str, schema: Json, is_required: bool) -> Self {
        Self { key: key.replace('_', "-"), description, schema, is_required }
    }
}

pub fn named(name: &str, mut schema: Json) -> Json {
    schema[NAME] = name.into();
    schema
}

pub fn any_of<const N: usize>(schemas: [Json; N]) -> Json {
    with(json!({}), "anyOf", Json::Array(schemas.into()))
}

/// The map with one more key. A schema that may be large goes in this way, since `json!` would copy it.
pub fn with(mut map: Json, key: &str, value: Json) -> Json {
    map[key] = value;
    map
}

/// A pattern that matches the character in upper or lower case.
fn either_case(c: char) -> String {
    match c {
        _ if c.is_alphabetic() => format!("[{}{}]", c.to_uppercase(), c.to_lowercase()),
        '.' | '|' | '(' | ')' | '*' | '+' => format!("\\{c}"),
        _ => c.into(),
    }
}

/// A pattern that matches the spellings of a key or keyword.
fn word_pattern(word: &str) -> String {
    let letters: String =
        word.chars().map(|c| if c == '-' { "[-_ –]?".into() } else { either_case(c) }).collect();
    letters.replace("[Oo][Uu][Rr]", "[Oo][Uu]?[Rr]")
}

/// A pattern that matches a whole text, if it is a spelling of one of `words`.
fn spellings<'a>(words: impl IntoIterator<Item = &'a str>) -> String {
    format!("^({})$", words.into_iter().map(word_pattern).collect::<Vec<_>>().join("|"))
}

/// One of some choices, each with its other names after `|`. Editors offer the first names.
pub fn words(choices: &[&str]) -> Json {
    let all = || choices.iter().flat_map(|names| names.split('|'));
    let mut offered: Vec<Json> = choices.iter().map(|names| names.split('|').next().into()).collect();
    // An editor reads words such as `true` and `10` as a Boolean or a number.
    offered.extend(all().filter_map(|name| serde_json::from_str::<Json>(name).ok()));
    any_of([json!({ "enum": offered }), json!({ "type": ["string", "null"], "pattern": spellings(all()) })])
}

/// A number, perhaps in quotes, followed by text that matches `unit`.
pub fn number_text(unit: &str) -> Json {
    json!({ "type": ["string", "null"], "pattern": format!("^{QUOTES}{NUMBER}{unit}{QUOTES}$") })
}

pub fn number() -> Json {
    named("number", any_of([json!({ "type": "number" }), number_text("")]))
}

/// A pattern that matches the ways to type one character of a unit.
fn unit_character(c: char) -> String {
    match c {
        '1' => "[1¹]".into(),
        '3' => "[3³]".into(),
        '-' => "[-−⁻]".into(),
        'c' => "[Cc℃]".into(),
        'f' => "[Ff℉]".into(),
        'μ' => "[µμ]".into(),
        _ => either_case(c),
    }
}

/// A number with a unit of this dimension.
pub fn amount(dimension: Dimension) -> Json {
    let mut patterns = Vec::new();
    for unit in ALL_UNITS.iter().filter(|unit| unit.dimension == dimension) {
        for spelling in unit.folded_spellings() {
            let characters: Vec<String> = spelling.chars().map(unit_character).collect();
            patterns.push(characters.join(r"[\s.^]*"));
        }
    }
    let units = format!(r"{DEGREES}(({})\.?)", patterns.join("|"));
    let forms = if dimension.needs_unit() {
        [json!({ "enum": [0, "0"] }), number_text(&units)]
    } else {
        [json!({ "type": "number" }), number_text(&format!("{units}?"))]
    };
    named(&amount_name(dimension), any_of(forms))
}

pub fn amount_name(dimension: Dimension) -> String {
    format!("{dimension:?}Value")
}

/// Matches only a map that has this key.
pub fn has_key(key: &str) -> Json {
    let in_any_spelling = json!({ "not": { "propertyNames": { "not": { "pattern": spellings([key]) } } } });
    any_of([json!({ "required": [key] }), in_any_spelling])
}

/// Matches only a map that has this key with this value, each in any spelling.
pub fn has_value(key: &str, value: &str) -> Json {
    let matches = json!({ spellings([key]): { "type": "string", "pattern": spellings([value]) } });
    json!({ "allOf": [named(&format!("has-{key}"), has_key(key))], "patternProperties": matches })
}

/// A map that may have any keys besides these.
pub fn open_object(fields: Vec<Field>) -> Json {
    let required: Vec<Json> =
        fields.iter().filter(|field| field.is_required).map(|field| has_key(&field.key)).collect();
    let described = |field: Field| {
        let mut schema = with(
            json!({ "description": field.description.trim() }),
            "allOf",
            Json::Array(vec![field.schema]),
        );
        if field.is_required {
            schema["not"] = json!({ "type": "null" });
        }
        (field.key, schema)
    };
    let properties: Map<String, Json> = fields.into_iter().map(described).collect();
    let mut object = with(json!({ "type": ["object", "null"] }), "properties", properties.into());
    if !required.is_empty() {
        object["if"] = json!({ "type": "object" });
        object["then"] = json!({ "allOf": required });
    }
    object
}

/// A map with only these keys, and `others` that are described elsewhere.
pub fn object_with(fields: Vec<Field>, others: &[String]) -> Json {
    let mut object = open_object(fields);
    object["patternProperties"] = json!({ "^(x-|<<)": true });
    if !others.is_empty() {
        object["patternProperties"][spellings(others.iter().map(String::as_str))] = true.into();
    }
    object["additionalProperties"] = false.into();
    object
}

pub fn object(fields: Vec<Field>) -> Json {
    object_with(fields, &[])
}

/// The keys that a value of this schema may have, each with its own schema.
pub fn keys_within(schema: &Json) -> Vec<(&str, &Json)> {
    let mut keys = Vec::new();
    if let Some(properties) = schema["properties"].as_object() {
        keys.extend(properties.iter().map(|(key, value)| (key.as_str(), value)));
    }
    for combinator in ["anyOf", "allOf"] {
        if let Some(forms) = schema[combinator].as_array() {
            keys.extend(forms.iter().flat_map(keys_within));
        }
    }
    if let Some(item) = schema.get("items") {
        keys.extend(keys_within(item));
    }
    keys
}

/// The whole schema, with each named piece written once and each key given its other spellings.
pub fn document(title: &str, mut root: Json) -> String {
    let mut definitions = Map::new();
    extract_definitions(&mut root, "#", &mut definitions);
    let mut document = json!({ "$schema": "http://json-schema.org/draft-07/schema#", "title": title });
    for (key, value) in root.as_object().into_iter().flatten() {
        document[key] = value.clone();
    }
    definitions.sort_keys();
    document["definitions"] = definitions.into();
    indented(&document, 0) + "\n"
}

/// JSON with a line for each key, down to the keys of a definition.
fn indented(value: &Json, depth: usize) -> String {
    let object = match value {
        Json::Object(object) if depth < INDENTED_LEVELS => object,
        _ => return value.to_string(),
    };
    let indent = "  ".repeat(depth);
    let line =
        |(key, value): (&String, &Json)| format!("{indent}  {}: {}", json!(key), indented(value, depth + 1));
    format!("{{\n{}\n{indent}}}", object.iter().map(line).collect::<Vec<_>>().join(",\n"))
}

/// Moves each named piece to `definitions`, and leaves a reference in its place. `pointer` is the JSON Pointer
/// of `schema` in the document.
fn extract_definitions(schema: &mut Json, pointer: &str, definitions: &mut Map<String, Json>) {
    match schema {
        Json::Array(items) => {
            for (index, item) in items.iter_mut().enumerate() {
                extract_definitions(item, &format!("{pointer}/{index}"), definitions);
            }
        }
        Json::Object(object) => {
            if let Some(Json::String(name)) = object.shift_remove(NAME) {
                let pointer = format!("#/definitions/{name}");
                let mut piece = std::mem::replace(schema, json!({ "$ref": pointer }));
                if !definitions.contains_key(&name) {
                    extract_definitions(&mut piece, &pointer, definitions);
                    definitions.insert(name, piece);
                }
                return;
            }
            for (key, value) in object.iter_mut() {
                extract_definitions(value, &format!("{pointer}/{key}"), definitions);
            }
            allow_other_spellings(schema, pointer);
        }
        _ => {}
    }
}

/// Gives each spelling of a key the schema of that key.
fn allow_other_spellings(schema: &mut Json, pointer: &str) {
    let Some(properties) = schema["properties"].as_object() else { return };
    let keys: Vec<String> = properties.keys().cloned().collect();
    for key in keys {
        schema["patternProperties"][spellings([key.as_str()])] =
            json!({ "$ref": format!("{pointer}/properties/{key}") });
    }
}
