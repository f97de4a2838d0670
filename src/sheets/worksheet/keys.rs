//! The keys of a worksheet.

use crate::keys::{Amount, At, Count, Either, Text, keywords, of, record};
use crate::states::keys::StateKeys;
use crate::states::processes::ProcessKind;

/// A topic's position here is part of the seed of its questions, so a new topic goes at the end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Topic {
    Psychrometer,
    Altitude,
    State,
    Process,
    Parcel,
}

impl Topic {
    pub const ALL: [Self; 5] = [Self::Psychrometer, Self::Altitude, Self::State, Self::Process, Self::Parcel];
}

keywords!(Topic {
    "psychrometer" => Topic::Psychrometer, "altitude" => Topic::Altitude, "state" => Topic::State,
    "process" => Topic::Process, "parcel" => Topic::Parcel,
});

/// The processes that a question can be about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Change(pub ProcessKind);

keywords!(Change {
    "heat" => Change(ProcessKind::Heat), "cool" => Change(ProcessKind::Cool), "adiabatic" => Change(ProcessKind::Adiabatic),
});

record! {
    UntilKeys {
        /// At which the process ends.
        dry_bulb: Option<Amount<of::Temperature>>,
        /// That the parcel is lifted to.
        pressure: Option<Amount<of::Pressure>>,
    }
}

record! {
    GivenKeys + state: StateKeys {
        /// For the topic `altitude`.
        altitude: Option<Amount<of::Height>>,
        /// Where a parcel starts; the ground by default.
        pressure: Option<Amount<of::Pressure>>,
        /// Of a parcel, or in place of `dry-bulb`.
        temperature: Option<Amount<of::Temperature>>,
        /// By default heating or cooling, as `until` needs.
        process: Option<At<Change>>,
        /// Where a process or a parcel's ascent ends.
        until: Option<At<UntilKeys>>,
    }
}

record! {
    QuestionKeys {
        /// What the questions are about.
        topic: Option<Topic>,
        /// How many; one by default.
        count: Option<At<Count<1, 50>>>,
        /// Your own readings, which the key then works.
        given: Option<At<GivenKeys>>,
        /// Your own question, or your own words for one with a topic.
        ask: Option<Text>,
        /// For the key.
        answer: Option<Text>,
        /// How many lines there are to write on: three, for your own question.
        lines: Option<Count<0, 20>>,
    }
}

record! {
    Keys {
        /// Chooses the questions; an unchanged spec always gives the same ones.
        seed: Option<Count<0, 4_294_967_295>>,
        /// How many students get different numbers.
        versions: Option<At<Count<1, 200>>>,
        /// By default, one question on each topic.
        questions: Vec<At<Either<Topic, Box<QuestionKeys>>>>,
    }
}
