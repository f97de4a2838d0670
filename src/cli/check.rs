//! `airsheet check`

use airsheet::{Difference, DifferenceKind};

use super::specs::Arguments;
use super::{Status, console};

pub fn run(arguments: &Arguments) -> Status {
    let status = arguments.each_spec(|spec, options, clear_progress| {
        let checked = airsheet::check(spec, options, &arguments.out)?;
        clear_progress();
        console::warn(&checked.warnings);
        if checked.differences.is_empty() {
            return Ok(console::print(&format!(
                "up to date {}\n",
                arguments.out.join(spec.name()).display()
            )));
        }
        let report: String = checked.differences.iter().map(describe).collect();
        Ok(console::print(&report).max(Status::Different))
    });
    if status == Status::Different {
        console::print_message(
            &"Some files differ from what their specs make; `airsheet build` brings them up to date.",
        );
    }
    status
}

fn describe(difference: &Difference) -> String {
    let kind = match difference.kind {
        DifferenceKind::Missing => "missing",
        DifferenceKind::Stale => "stale",
        _ => "changed",
    };
    let details: String = difference.details.iter().map(|detail| format!("    {detail}\n")).collect();
    format!("{kind} {}\n{details}", difference.path.display())
}
