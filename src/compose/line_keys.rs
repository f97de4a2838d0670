//! What a chart's `lines` says of each family.

use serde_json::Value as Json;

use crate::error::{Error, Place, Result};
use crate::keys::amount::{Amount, Measure};
use crate::keys::read::{Read, Reader, keyword, read};
use crate::keys::record::Entries;
use crate::keys::schema::{self, Field, any_of};
use crate::units::Quantity;
use crate::yaml::{Node, Value};

/// What `lines` says of one family.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum LineChoice {
    #[default]
    Usual,
    Hidden,
    Shown,
    Step(Quantity, Place),
}

#[derive(Clone, Copy, Debug)]
pub struct Lines<M>(pub LineChoice, std::marker::PhantomData<M>);

const LINE_WORDS: [(&str, LineChoice); 2] =
    [("false|no|off|none|hide|hidden", LineChoice::Hidden), ("true|yes|on|auto|show", LineChoice::Shown)];

impl<M: Measure> Lines<M> {
    fn fields() -> Vec<Field> {
        vec![Field::new("step", "The step between lines.", Amount::<M>::schema(), true)]
    }
}

impl<M: Measure> Read for Lines<M> {
    fn read(node: &Node, reader: Reader<'_>) -> Result<Self> {
        let step: Amount<M> = if matches!(node.value, Value::Map(_)) {
            let entries = Entries::of(node, "step")?;
            entries.allow_only(&["step"], Self::fields, reader)?;
            entries.get("step", reader)?
        } else if node.text().is_some_and(|text| text.starts_with(char::is_alphabetic)) {
            let choice = keyword(node, &LINE_WORDS).map_err(|error| {
                error.hint("write a step, `false` to hide the lines, or `true` to show them")
            })?;
            return Ok(Self(choice, std::marker::PhantomData));
        } else {
            read(node, reader)?
        };
        if step.quantity.value <= 0.0 {
            return Err(
                Error::new("a step must be greater than zero").hint("write `false` to hide the lines")
            );
        }
        Ok(Self(LineChoice::Step(step.quantity, step.place), std::marker::PhantomData))
    }

    fn schema() -> Json {
        let words = schema::named("LineChoice", schema::words(&LINE_WORDS.map(|(names, _)| names)));
        let forms = [words, Amount::<M>::schema(), schema::object(Self::fields())];
        schema::named(&format!("{:?}Lines", M::DIMENSION), any_of(forms))
    }

    fn absent() -> Option<Self> {
        Some(Self(LineChoice::Usual, std::marker::PhantomData))
    }
}
