//! Lays out a worksheet: questions with room to work, or their key.

mod blanks;
mod pages;
mod question;
