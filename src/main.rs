//! The `airsheet` command.

mod cli;

/// Typst makes many small allocations, and the system's allocator is slow to grow for new threads.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    cli::main()
}
