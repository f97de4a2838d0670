//! Its keys.

use crate::keys::{At, Count, Either, keywords, record};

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

record! {
    QuestionKeys {
        /// What the questions are about.
        topic: Topic,
        /// How many; one by default.
        count: Option<Count<1, 50>>,
    }
}

record! {
    Keys {
        /// Chooses the questions; an unchanged spec always gives the same ones.
        seed: Option<Count<0, 4_294_967_295>>,
        /// How many students get different numbers.
        versions: Option<At<Count<1, 200>>>,
        /// By default, one question on each topic.
        questions: Vec<At<Either<Topic, QuestionKeys>>>,
    }
}
