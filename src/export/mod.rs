//! Finished pages and numbers to bytes. Exporters transcribe and decide nothing.

pub mod csv;
pub mod html;
pub mod layers;
pub mod pdf;
pub mod png;
pub mod svg;
