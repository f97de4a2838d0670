//! Records which settings a sheet has read, so that the others can be reported as having no effect.

use std::cell::Cell;

/// The settings that only some kinds of sheet depend on.
#[derive(Clone, Copy)]
pub enum PhysicalSetting {
    Formula,
    Over,
    Gas,
    Psychrometer,
}

impl PhysicalSetting {
    pub const ALL: [Self; 4] = [Self::Formula, Self::Over, Self::Gas, Self::Psychrometer];

    pub fn key(self) -> &'static str {
        match self {
            Self::Formula => "formula",
            Self::Over => "over",
            Self::Gas => "gas",
            Self::Psychrometer => "psychrometer",
        }
    }
}

/// The set of settings that have been read.
#[derive(Default)]
pub struct SettingUse([Cell<bool>; PhysicalSetting::ALL.len()]);

impl SettingUse {
    pub fn record(&self, setting: PhysicalSetting) {
        self.0[setting as usize].set(true);
    }

    pub fn contains(&self, setting: PhysicalSetting) -> bool {
        self.0[setting as usize].get()
    }
}
