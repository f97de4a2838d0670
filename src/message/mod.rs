//! What the program tells its user, as data: which message it is, and its values.
//!
//! The terminal prints the English that is declared with a message. The browser page receives the id and
//! the values, so it can say the same in another language and with its own labels.

mod remedy;
mod value;

use std::fmt;

use serde::Serialize;

pub use remedy::{Remedy, Scope, Step};
pub use value::{Amount, Choice, Key, List, Number, Quoted, Term, Text, Value};

/// One message with its values. Only a function that [`messages!`] declares can make one.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Message {
    /// Its group and the name of its function, such as `keys.range_backwards`.
    id: &'static str,
    #[serde(serialize_with = "value::as_map")]
    values: Vec<(&'static str, Value)>,
    #[serde(rename = "text")]
    english: String,
}

impl Message {
    /// For [`messages!`] alone.
    pub fn declared(id: &'static str, values: Vec<(&'static str, Value)>, english: String) -> Self {
        Self { id, values, english }
    }

    pub fn english(&self) -> &str {
        &self.english
    }
}

impl fmt::Display for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.english)
    }
}

/// A message before it has values: what a translator needs to know of it.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct Template {
    pub id: &'static str,
    pub values: &'static [&'static str],
    /// With `{name}` for each value, and `{{` and `}}` for braces.
    pub english: &'static str,
}

/// A module's messages: for each, its own template and that of its hint, if it has one.
pub type Templates = &'static [&'static [Template]];

/// Declares a module's messages. Each becomes a function, so a mistyped name or value does not compile.
///
/// ```text
/// messages! {
///     group = "keys";
///
///     not_a_number(text: Quoted) = "{text} is not a number", hint = "write digits only, as in `17.3`";
///     leave_it_out() = "leave it out";
/// }
/// ```
///
/// One with a hint is a whole problem, and its function gives an `Error`. Its hint has the same values,
/// and `.hint` after its id. One without gives a [`Message`]: a hint, a part of another message, or a
/// problem for `Error::new`. The types of values are those of [`Value`].
macro_rules! messages {
    (
        group = $group:literal;
        $(
            $(#[$attribute:meta])*
            $name:ident($($value:ident: $type:ident),* $(,)?) = $english:literal $(, hint = $hint:literal)?;
        )*
    ) => {
        pub const TEMPLATES: $crate::message::Templates = &[$(
            $crate::message::messages!(@templates $group $name [$($value)*] $english $($hint)?)
        ),*];

        $($crate::message::messages!(
            @function $(#[$attribute])* $group $name [$($value: $type),*] $english $($hint)?
        );)*
    };

    (@templates $group:literal $name:ident [$($value:ident)*] $english:literal $($hint:literal)?) => {{
        const VALUES: &[&str] = &[$(stringify!($value)),*];
        &[
            $crate::message::Template {
                id: concat!($group, ".", stringify!($name)),
                values: VALUES,
                english: $english,
            },
            $($crate::message::Template {
                id: concat!($group, ".", stringify!($name), ".hint"),
                values: VALUES,
                english: $hint,
            },)?
        ]
    }};

    (
        @function $(#[$attribute:meta])* $group:literal $name:ident [$($value:ident: $type:ident),*]
        $english:literal
    ) => {
        $(#[$attribute])*
        pub fn $name($($value: impl Into<$crate::message::$type>),*) -> $crate::message::Message {
            $(let $value: $crate::message::$type = $value.into();)*
            let english = format!($english);
            let values = vec![$((stringify!($value), $value.into())),*];
            $crate::message::Message::declared(concat!($group, ".", stringify!($name)), values, english)
        }
    };

    (
        @function $(#[$attribute:meta])* $group:literal $name:ident [$($value:ident: $type:ident),*]
        $english:literal $hint:literal
    ) => {
        $(#[$attribute])*
        pub fn $name($($value: impl Into<$crate::message::$type>),*) -> $crate::error::Error {
            use $crate::message::{Message, Value};
            $(let $value: $crate::message::$type = $value.into();)*
            let (english, hint) = (format!($english), format!($hint));
            let values: Vec<(&str, Value)> = vec![$((stringify!($value), $value.into())),*];
            let hint = Message::declared(concat!($group, ".", stringify!($name), ".hint"), values.clone(), hint);
            let message = Message::declared(concat!($group, ".", stringify!($name)), values, english);
            $crate::error::Error::new(message).hint(hint)
        }
    };
}
pub(crate) use messages;
