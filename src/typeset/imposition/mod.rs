//! Imposition: puts finished pages onto paper of another size.

mod copies;
mod imposed_page;
mod tiles;

pub use copies::{cards_leave_border, copies};
pub use imposed_page::ImposedPage;
pub use tiles::{shrunk_to_save_tiles, tiles};
