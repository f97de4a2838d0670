//! `airsheet build`

use super::specs::Arguments;
use super::{Status, console};

pub fn run(arguments: &Arguments) -> Status {
    arguments.each_spec(|spec, options, clear_progress| {
        let built = airsheet::build(spec, options, &arguments.out)?;
        clear_progress();
        console::warn(&built.warnings);
        let lists = [("wrote", &built.written), ("unchanged", &built.unchanged), ("removed", &built.removed)];
        Ok(lists.into_iter().map(|(verb, paths)| console::list(verb, paths)).fold(Status::Done, Status::max))
    })
}
