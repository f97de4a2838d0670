//! Weighs the words and units of a heading, to say which roles it claims and how strongly.

use super::units::NameAndUnits;
use super::vocabulary::{Entry, Kind, entries};
use crate::input::{Role, Scale};

// The score that a claim starts from, by its basis.
const WORD_SCORE: f64 = 4.0;
const HINT_SCORE: f64 = 2.5;
const UNIT_SCORE: f64 = 1.0;

// What is then added to it.
const QUALIFIER_SCORES: [(Kind, f64); 5] = [
    (Kind::Better, 0.5),
    (Kind::Worse, -0.75),
    (Kind::Highest, -2.0),
    (Kind::Lowest, -2.1),
    (Kind::Summary, -2.5),
];
/// For a time or a text that has only a short name.
const SHORT_NAME_SCORE: f64 = -1.0;
/// For each of the first few words that are not in the vocabulary.
const UNKNOWN_WORD_SCORE: f64 = -0.2;
const MOST_UNKNOWN_WORDS_COUNTED: usize = 3;
const HAS_UNIT_SCORE: f64 = 0.25;

/// The roles that a unit alone may claim.
const KNOWN_BY_UNIT: [Role; 4] = [Role::Temperature, Role::RelativeHumidity, Role::Pressure, Role::WindSpeed];

/// What a claim rests on, from the weakest to the strongest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Basis {
    Unit,
    /// A letter or a word that has other meanings.
    Hint,
    Word,
}

/// A role that a heading may mean.
#[derive(Clone, Copy, Debug)]
pub struct Claim {
    pub role: Role,
    pub score: f64,
    pub scale: Option<Scale>,
    pub basis: Basis,
}

/// What a heading has that speaks for or against any role.
pub struct Evidence<'a> {
    words: &'a [String],
    parts: &'a NameAndUnits,
    /// The entries of the vocabulary that its words match.
    entries: Vec<&'static Entry>,
    pub unknown_word_count: usize,
}

impl<'a> Evidence<'a> {
    pub fn new(words: &'a [String], parts: &'a NameAndUnits) -> Self {
        let entries = entries(words);
        let is_known =
            |word: &str| entries.iter().any(|entry| entry.words.contains(&word)) || Scale::is_unit(word);
        let unknown_word_count =
            words.iter().filter(|word| word.chars().count() > 1 && !is_known(word)).count();
        Self { words, parts, entries, unknown_word_count }
    }

    /// Whether there is a word of this kind that holds for every quantity.
    pub fn has_general(&self, kind: Kind) -> bool {
        self.entries.iter().any(|entry| entry.kind == kind && entry.role.is_none())
    }

    pub fn claims(&self) -> Vec<Claim> {
        let mut claims: Vec<Claim> = Role::ALL.iter().filter_map(|&role| self.claim(role)).collect();
        let named =
            claims.iter().find(|claim| claim.role.is_quantity() && claim.basis == Basis::Word).copied();
        if let Some(named) = named {
            // The first quantity that a word names is the only one.
            claims.retain(|claim| !claim.role.is_quantity() || claim.role == named.role);
        } else if self.names_any_quantity() {
            // The named quantity was ruled out, as in "soil temperature (°C)". Its unit must not claim another.
            claims.retain(|claim| !claim.role.is_quantity());
        }
        claims
    }

    fn names_any_quantity(&self) -> bool {
        let is_name_of_quantity = |entry: &&Entry| {
            entry.role.is_some_and(Role::is_quantity) && matches!(entry.kind, Kind::Name | Kind::Short)
        };
        self.entries.iter().any(is_name_of_quantity)
    }

    fn claim(&self, role: Role) -> Option<Claim> {
        let entries: Vec<&Entry> =
            self.entries.iter().copied().filter(|entry| entry.applies_to(role)).collect();
        let has = |kind: Kind| entries.iter().any(|entry| entry.kind == kind);
        if has(Kind::Not) {
            return None;
        }
        let written_scale = self.parts.sure_scale(role);
        if role.is_quantity() && written_scale.is_none() && self.parts.has_units_against(role) {
            return None;
        }
        let implied_scale = entries.iter().find_map(|entry| entry.scale);
        let scale = written_scale.or(implied_scale).or_else(|| self.parts.scale(role));
        let basis = if has(Kind::Name) || has(Kind::Short) || implied_scale.is_some() {
            Basis::Word
        } else if entries.iter().any(|entry| entry.kind == Kind::Maybe && self.is_first_word(entry)) {
            Basis::Hint
        } else if scale.is_some() && KNOWN_BY_UNIT.contains(&role) {
            Basis::Unit
        } else {
            return None;
        };
        let mut score = match basis {
            Basis::Word => WORD_SCORE,
            Basis::Hint => HINT_SCORE,
            Basis::Unit => UNIT_SCORE,
        };
        score += self.score_of_qualifiers(&entries, basis);
        if basis == Basis::Word && !has(Kind::Name) && !role.is_quantity() {
            score += SHORT_NAME_SCORE;
        }
        score += UNKNOWN_WORD_SCORE * self.unknown_word_count.min(MOST_UNKNOWN_WORDS_COUNTED) as f64;
        if scale.is_some() {
            score += HAS_UNIT_SCORE;
        }
        Some(Claim { role, score, scale, basis })
    }

    fn is_first_word(&self, entry: &Entry) -> bool {
        entry.words[0] == self.words[0]
    }

    fn score_of_qualifiers(&self, entries: &[&Entry], basis: Basis) -> f64 {
        // The word that is the hint, such as `h`, does not also count as a qualifier.
        let is_the_hint = |entry: &Entry| basis == Basis::Hint && self.is_first_word(entry);
        let has = |kind: Kind| entries.iter().any(|entry| entry.kind == kind && !is_the_hint(entry));
        QUALIFIER_SCORES.iter().filter(|(kind, _)| has(*kind)).map(|(_, score)| score).sum()
    }
}
