//! The numbers that archives and loggers write for "no value".

use crate::input::Role;

/// Some files write these for "no value", with either sign. In other files they are true values.
const AMBIGUOUS_MARKS: [f64; 7] = [99.0, 99.9, 99.99, 88.8, 88.88, 327.67, 6999.0];
const NINES: [f64; 6] = [999.0, 999.9, 999.99, 9999.0, 9999.9, 9999.99];

/// Whether a number surely means "no value", since the role could never have it.
pub fn is_sentinel(role: Role, value: f64) -> bool {
    if value >= 999_999.0 {
        return true;
    }
    match role {
        // 999 hPa and 99 999 Pa are real pressures.
        Role::Pressure => value <= -999.0 || [9999.0, 9999.9].contains(&value),
        // 999 m is a real height, and a geopotential may be below −999.
        Role::Height => (value <= -999.0 && value.fract() == 0.0) || value < -9000.0 || value == 99_999.0,
        _ => value <= -999.0 || value == 99_999.0 || NINES.contains(&value),
    }
}

/// Whether a number may mean "no value". Only the other values of its column can tell.
pub fn may_mean_missing(role: Role, value: f64) -> bool {
    AMBIGUOUS_MARKS.contains(&value.abs()) && (role.is_in_degrees() || (value < 0.0 && role != Role::Height))
}
