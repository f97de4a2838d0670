//! The command line. It uses only what the library exports.

mod build;
mod check;
mod console;
mod init;
mod readings;
mod serve;
mod sounding;
mod specs;
mod state;
mod watch;

use std::path::PathBuf;
use std::process::ExitCode;

use airsheet::{Error, Spec, Templates};
use clap::{CommandFactory, Parser, Subcommand};

/// Printable tables and charts for moist air, for any site, from a short YAML spec.
#[derive(Parser)]
#[command(
    name = "airsheet",
    version,
    after_help = "\
Examples:
  airsheet serve
  airsheet init --name \"La Paz\" --altitude 3640m
  airsheet build airsheet.yaml
  airsheet state --dry-bulb 25 --wet-bulb 20 --altitude 700m

Exit status: 0 done, 1 `check` found a difference, 2 bad input or a failed write."
)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Make sheets in your browser, with a form and a preview
    #[command(after_help = "Examples:\n  airsheet serve\n  airsheet serve --port 8000 --no-open")]
    Serve(serve::Arguments),
    /// Make the sheets of some specs
    #[command(
        after_help = "Examples:\n  airsheet build specs\n  airsheet build la-paz.yaml --format pdf,csv --out handouts"
    )]
    Build(specs::Arguments),
    /// Say which files a build would change, and write nothing
    #[command(after_help = "Example:\n  airsheet check specs --out output")]
    Check(specs::Arguments),
    /// Build again whenever a spec or one of its files is saved
    #[command(after_help = "Example:\n  airsheet watch la-paz.yaml")]
    Watch(specs::Arguments),
    /// Write a commented spec to start from
    #[command(
        after_help = "Example:\n  airsheet init la-paz.yaml --name \"La Paz\" --altitude 3640m --language es"
    )]
    Init(init::Arguments),
    /// Every property of moist air from any two
    #[command(after_help = "Examples:\n  airsheet state --dry-bulb 25 --wet-bulb 20 --altitude 700m\n  \
        airsheet state --dry-bulb -10 --relative-humidity 80 --over water --json")]
    State(Box<state::Arguments>),
    /// Say how a logger's file is read, or work out every row of a notebook
    #[command(after_help = "Examples:\n  airsheet readings logger.xlsx\n  \
        airsheet readings notebook.csv --altitude 3640m --psychrometer screen --csv\n  \
        airsheet readings station.csv --column temperature=T2 --date-order day-first --json")]
    Readings(Box<readings::Arguments>),
    /// Analyse a radiosonde file
    #[command(after_help = "Examples:\n  airsheet sounding ascent.txt\n  \
        airsheet sounding station.txt --time \"2013-05-20 12:00\" --parcel mixed-layer --depth 500m --json")]
    Sounding(sounding::Arguments),
    /// Write out the built-in templates and language files, to change and use with --templates
    #[command(
        after_help = "Example:\n  airsheet templates our-look\n  airsheet build specs --templates our-look"
    )]
    Templates {
        /// Where to write them
        #[arg(default_value = "templates")]
        folder: PathBuf,
    },
    /// Print the JSON Schema of specs, for editors
    #[command(after_help = "Example:\n  airsheet schema > airsheet.schema.json")]
    Schema,
    /// Print completions for a shell
    #[command(
        after_help = "Example:\n  airsheet completions bash > ~/.local/share/bash-completion/completions/airsheet"
    )]
    Completions {
        /// The shell
        #[arg(ignore_case = true)]
        shell: clap_complete::Shell,
    },
}

/// The exit status; the worst of several wins.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    Done = 0,
    Different = 1,
    Failed = 2,
}

pub fn main() -> ExitCode {
    let status = run(Cli::parse().command).unwrap_or_else(|error| console::fail(&error));
    ExitCode::from(status as u8)
}

fn run(command: Command) -> Result<Status, Error> {
    Ok(match command {
        Command::Serve(arguments) => serve::run(&arguments),
        Command::Build(arguments) => build::run(&arguments),
        Command::Check(arguments) => check::run(&arguments),
        Command::Watch(arguments) => watch::run(&arguments),
        Command::Init(arguments) => init::run(&arguments)?,
        Command::State(arguments) => state::run(&arguments)?,
        Command::Readings(arguments) => readings::run(&arguments)?,
        Command::Sounding(arguments) => sounding::run(&arguments)?,
        Command::Templates { folder } => console::list("wrote", &Templates::write_built_in(folder)?),
        Command::Schema => console::print(&Spec::schema()),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "airsheet", &mut script);
            console::print(&String::from_utf8_lossy(&script))
        }
    })
}

/// The flags that were given, under their names.
fn stated_flags<'a>(flags: &[(&'a str, &'a Option<String>)]) -> Vec<(&'a str, &'a str)> {
    flags.iter().filter_map(|(name, value)| Some((*name, value.as_deref()?))).collect()
}
