//! What a chart's `lines` says of each family.

use std::marker::PhantomData;

use serde_json::Value as Json;

use super::messages;
use crate::error::{Place, Result};
use crate::keys::amount::{Amount, Measure};
use crate::keys::read::{Read, Reader, keyword, read};
use crate::keys::record::Entries;
use crate::keys::schema::{self, Field, any_of};
use crate::message::Remedy;
use crate::units::Quantity;
use crate::yaml::{Node, Value};

/// What `lines` says of one family.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum LineChoice {
    /// It says nothing, so the chart decides.
    #[default]
    Unstated,
    Hidden,
    Shown,
    Step(Quantity, Place),
}

/// Reads a [`LineChoice`] whose step is in the measure `M`.
#[derive(Clone, Copy, Debug)]
pub struct Lines<M>(pub LineChoice, PhantomData<M>);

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
            let choice =
                keyword(node, &LINE_WORDS).map_err(|error| error.hint(messages::write_step_or_switch()))?;
            return Ok(Self(choice, PhantomData));
        } else {
            read(node, reader)?
        };
        if step.quantity.value <= 0.0 {
            return Err(messages::line_step_not_positive().remedies([Remedy::replace("false")]));
        }
        Ok(Self(LineChoice::Step(step.quantity, step.place), PhantomData))
    }

    fn schema() -> Json {
        let words = schema::named("LineChoice", schema::words(&LINE_WORDS.map(|(names, _)| names)));
        let forms = [words, Amount::<M>::schema(), schema::object(Self::fields())];
        schema::named(&format!("{:?}Lines", M::DIMENSION), any_of(forms))
    }

    fn absent() -> Option<Self> {
        Some(Self(LineChoice::Unstated, PhantomData))
    }
}
