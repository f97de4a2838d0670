//! Names that a file may have on every system.

const LONGEST: usize = 120;

/// Windows keeps these names for devices, whatever their ending.
fn is_device(name: &str) -> bool {
    let stem = name.split('.').next().unwrap_or(name).to_lowercase();
    let is_port =
        stem.len() == 4 && ["com", "lpt"].contains(&stem.trim_end_matches(|c: char| c.is_ascii_digit()));
    is_port || ["con", "prn", "aux", "nul"].contains(&stem.as_str())
}

pub fn is_portable(name: &str) -> bool {
    let has_forbidden_character = name.contains(|c: char| c.is_control() || "/\\:*?\"<>|".contains(c));
    !(name.is_empty()
        || has_forbidden_character
        || name.starts_with(['.', '~'])
        || name.ends_with(['.', ' '])
        || name.len() > LONGEST
        || is_device(name))
}
