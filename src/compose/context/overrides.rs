//! The physics that an audit may put in place of the spec's.

use crate::physics::{Formula, Phase, Profile, Psychrometer};
use crate::site::Site;

/// What a table's values depend on, besides its own keys. A field that is `None` stays as the sheet has it.
#[derive(Clone, Debug)]
pub struct PhysicsOverrides {
    pub formula: Formula,
    pub psychrometer: Psychrometer,
    pub site: Site,
    pub profile: Option<Profile>,
    /// What saturation means below freezing.
    pub over: Option<Phase>,
    /// What covers the wet bulb below freezing.
    pub bulb: Option<Phase>,
}
