//! What a psychrometric chart shows, apart from how it is laid out.

use super::keys::{Keys, Style};
use super::region::Zone;
use super::weather::Weather;
use super::window::Window;
use crate::compose::Context;
use crate::physics::{Air, State};
use crate::states::Plotted;

/// Everything that is decided before the paper is known.
pub struct PsychrometricChart<'a> {
    pub(super) context: &'a Context<'a>,
    pub(super) keys: Keys,
    pub air: Air,
    pub(super) style: Style,
    pub window: Window,
    /// The window that it would have if it did not frame what is plotted. A worksheet's questions use this.
    pub(super) usual_window: Window,
    pub shows_usual_window: bool,
    pub plotted: Plotted,
    pub(super) zones: Vec<Zone>,
    pub(super) weather: Option<Weather>,
    /// The states that have dotted lines to their scales; the first is the worked example.
    pub constructions: Vec<State>,
}
