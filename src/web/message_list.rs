//! Every message that the page can receive. A translation of the page is held against this list.

use crate::message::{Template, Templates};
use crate::sheets;

/// A module's `TEMPLATES` is unused until it is listed here, so the compiler tells of one that is left out.
const GROUPS: &[Templates] = &[
    crate::audit::messages::TEMPLATES,
    crate::compose::messages::TEMPLATES,
    crate::error::messages::TEMPLATES,
    crate::export::messages::TEMPLATES,
    crate::files::messages::TEMPLATES,
    crate::input::messages::TEMPLATES,
    crate::keys::messages::TEMPLATES,
    crate::locale::messages::TEMPLATES,
    crate::physics::messages::TEMPLATES,
    crate::prose::messages::TEMPLATES,
    #[cfg(feature = "disk")]
    crate::publish::messages::TEMPLATES,
    crate::readings::messages::TEMPLATES,
    crate::render::messages::TEMPLATES,
    crate::settings::messages::TEMPLATES,
    crate::site::messages::TEMPLATES,
    crate::site::station_messages::TEMPLATES,
    crate::sounding::messages::TEMPLATES,
    crate::spec::messages::TEMPLATES,
    crate::states::messages::TEMPLATES,
    crate::templates::messages::TEMPLATES,
    crate::typeset::messages::TEMPLATES,
    crate::units::messages::TEMPLATES,
    super::messages::TEMPLATES,
    crate::yaml::messages::TEMPLATES,
];

pub fn all() -> Vec<Template> {
    GROUPS.iter().chain(sheets::MESSAGES).flat_map(|group| group.concat()).collect()
}
