//! Lays out a handout. Its tables, charts and questions are set here as pieces of known size. Typst flows
//! an empty room for each with the text and breaks the pages, and the pieces then go into their rooms.

mod entries;
mod flow;
mod pages;
mod template;
