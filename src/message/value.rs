//! The values of a message. The type of each tells the page how to put it in its own words, and
//! `Display` gives the terminal's English.

use std::fmt::{self, Display};
use std::path::Path;

use serde::{Serialize, Serializer};

use super::Message;

/// More of a user's text than this is not quoted.
const LONGEST_QUOTE: usize = 60;

/// Declares the types of value that are one piece of text.
macro_rules! text_values {
    ($($(#[doc = $doc:literal])+ $name:ident;)*) => {$(
        $(#[doc = $doc])+
        #[derive(Clone, Debug, PartialEq, Eq, Serialize)]
        pub struct $name(String);

        impl<T: AsRef<str>> From<T> for $name {
            fn from(text: T) -> Self {
                Self(text.as_ref().to_owned())
            }
        }
    )*};
}

text_values! {
    /// What is the same in every language: a path, a name, a symbol, or the words of another program.
    /// Never English of our own, which is a [`Message`].
    Text;
    /// What the user wrote. The terminal shows it in backticks, cut short if it is long.
    Quoted;
    /// A key of the spec, such as `dry-bulb`. The page shows its field's label.
    Key;
    /// A keyword that a key takes, such as `day-first`. The page shows the label of that choice.
    Choice;
    /// A quantity by its key, inside a sentence. The terminal writes `dry-bulb` as "dry bulb".
    Term;
}

impl Text {
    pub fn path(path: &Path) -> Self {
        Self(path.display().to_string())
    }
}

impl Display for Text {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl Display for Quoted {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let visible = |c: char| if c.is_control() { ' ' } else { c };
        let shown: String = self.0.chars().take(LONGEST_QUOTE).map(visible).collect();
        let rest = if self.0.chars().nth(LONGEST_QUOTE).is_some() { "…" } else { "" };
        write!(f, "`{shown}{rest}`")
    }
}

impl Display for Key {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl Display for Choice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl Display for Term {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.replace('-', " "))
    }
}

/// A number as it is to be shown, with a full stop for its decimal mark.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Number(String);

impl Number {
    pub fn fixed(value: f64, decimals: usize) -> Self {
        Self(format!("{value:.decimals$}"))
    }

    /// As in `1e-7`.
    pub fn scientific(value: f64) -> Self {
        Self(format!("{value:e}"))
    }
}

macro_rules! numbers {
    ($($type:ty),*) => {$(
        impl From<$type> for Number {
            fn from(value: $type) -> Self {
                Self(value.to_string())
            }
        }
    )*};
}

numbers!(f64, usize, u32, u64, i32, i64);

impl Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

/// A number with the symbol of its unit. `Unit::amount` makes one.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Amount {
    pub number: Number,
    pub unit: &'static str,
}

impl Display for Amount {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", self.number, self.unit)
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct List {
    items: Vec<Value>,
    joined: Joined,
    #[serde(skip)]
    in_backticks: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
enum Joined {
    Commas,
    Semicolons,
    Lines,
    Or,
    And,
}

impl List {
    fn new(items: impl IntoIterator<Item = impl Into<Value>>, joined: Joined) -> Self {
        Self { items: items.into_iter().map(Into::into).collect(), joined, in_backticks: false }
    }

    /// `a, b, c`
    pub fn commas(items: impl IntoIterator<Item = impl Into<Value>>) -> Self {
        Self::new(items, Joined::Commas)
    }

    /// `a; b; c`
    pub fn semicolons(items: impl IntoIterator<Item = impl Into<Value>>) -> Self {
        Self::new(items, Joined::Semicolons)
    }

    /// One item on each line.
    pub fn lines(items: impl IntoIterator<Item = impl Into<Value>>) -> Self {
        Self::new(items, Joined::Lines)
    }

    /// `a, b or c`
    pub fn or(items: impl IntoIterator<Item = impl Into<Value>>) -> Self {
        Self::new(items, Joined::Or)
    }

    /// `a, b and c`
    pub fn and(items: impl IntoIterator<Item = impl Into<Value>>) -> Self {
        Self::new(items, Joined::And)
    }

    /// The terminal then puts each item in backticks.
    pub fn in_backticks(self) -> Self {
        Self { in_backticks: true, ..self }
    }
}

impl Display for List {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mark = if self.in_backticks { "`" } else { "" };
        for (index, item) in self.items.iter().enumerate() {
            let is_last = index + 1 == self.items.len();
            let separator = match self.joined {
                _ if index == 0 => "",
                Joined::Or if is_last => " or ",
                Joined::And if is_last => " and ",
                Joined::Lines => "\n",
                Joined::Semicolons => "; ",
                Joined::Commas | Joined::Or | Joined::And => ", ",
            };
            write!(f, "{separator}{mark}{item}{mark}")?;
        }
        Ok(())
    }
}

macro_rules! value {
    ($($type:ident),*) => {
        /// A value of any type. In JSON it is a map with one key, which names the type.
        #[derive(Clone, Debug, PartialEq, Eq, Serialize)]
        #[serde(rename_all = "kebab-case")]
        pub enum Value {
            $($type($type),)*
        }

        $(impl From<$type> for Value {
            fn from(value: $type) -> Self {
                Self::$type(value)
            }
        })*

        impl Display for Value {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                match self {
                    $(Self::$type(value) => value.fmt(f),)*
                }
            }
        }
    };
}

value!(Text, Quoted, Key, Choice, Term, Number, Amount, List, Message);

pub fn as_map<S: Serializer>(values: &[(&'static str, Value)], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_map(values.iter().map(|(name, value)| (name, value)))
}
