//! Writes finished pages and numbers in each file format. An exporter only transcribes: it decides no layout.

pub mod csv;
pub mod html;
pub mod layers;
pub mod messages;
pub mod pdf;
pub mod png;
pub mod svg;
