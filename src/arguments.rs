//! The command line.

use std::path::PathBuf;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand, ValueEnum, value_parser};
use zam_emulator::Model;
use zam_monitor::Speed;
use zam_toolchain::{LANGUAGES, Language};

const AFTER_HELP: &str = "\
Examples:
  zam examples                      list the built-in programs
  zam run example:roots             run one
  zam monitor example:roots         step through it, forwards and backwards
  zam run my.a68 --machine zam2     run ALGOL 68 on the real machine, from its drums
  zam asm my.sako -o my.ptp         punch a program of your own
  zam run my.ptp --speed real       run the tape as in 1961

Exit status: 0 the program stopped normally, 1 an error in a source or tape, 2 wrong usage,
3 a run-time error, 4 --max-steps was reached.";

/// An emulator of the Polish XYZ and ZAM-2 computers (1958-61), with their languages SAKO and SAS,
/// and with Zurich 1958, Iverson's notation, ALGOL 68 and PASCAL-XSC.
#[derive(Parser)]
#[command(name = "zam", version, after_help = AFTER_HELP)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Compile or load a program and run it. Standard output is the teleprinter
    Run {
        #[command(flatten)]
        program: ProgramFile,
        #[command(flatten)]
        options: Box<RunOptions>,
        /// Press START at the first N stops
        #[arg(long, value_name = "N", default_value_t = 0)]
        starts: u64,
    },
    /// Report errors and warnings only
    Check {
        #[command(flatten)]
        program: ProgramFile,
        /// Iverson's notation: print the program in the paper's symbols
        #[arg(long)]
        show_symbols: bool,
        /// With json, each message is a line of JSON on standard output
        #[arg(
            long,
            value_name = "FORMAT",
            default_value = "human",
            conflicts_with = "show_symbols"
        )]
        message_format: MessageFormat,
    },
    /// Translate a program to SAS
    Compile {
        #[command(flatten)]
        program: ProgramFile,
        /// The SAS file; standard output if absent
        #[arg(short, long, value_name = "OUT.sas")]
        output: Option<PathBuf>,
    },
    /// Make a binary tape (.ptp) or a drum image (.drum) of a program
    Asm {
        #[command(flatten)]
        program: ProgramFile,
        /// The tape or image; FILE with the extension .ptp if absent, unless only a listing is
        /// asked for
        #[arg(short, long, value_name = "OUT")]
        output: Option<PathBuf>,
        /// Print each line of SAS with its address and word, and then the names
        #[arg(long)]
        listing: bool,
    },
    /// Turn a tape or drum image into SAS that assembles again
    Disasm {
        #[command(flatten)]
        program: ProgramFile,
        /// The SAS file; standard output if absent
        #[arg(short, long, value_name = "OUT.sas")]
        output: Option<PathBuf>,
    },
    /// Punch, read and draw five-channel tapes
    #[command(subcommand)]
    Tape(TapeCommand),
    /// Step through a program, forwards and backwards
    Monitor {
        /// A source, tape or drum image, or example:NAME; an empty machine if absent
        file: Option<PathBuf>,
        #[command(flatten)]
        load_options: LoadOptions,
        #[command(flatten)]
        options: Box<RunOptions>,
        /// Run the commands in this file and print plain text, with no screen; - is standard input
        #[arg(long, value_name = "CMDS")]
        script: Option<PathBuf>,
    },
    /// List the built-in examples, or print one
    Examples { name: Option<String> },
    /// Print the script that completes zam's arguments in a shell
    Completions { shell: clap_complete::Shell },
    /// Print the manual page, in roff
    Man,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum MessageFormat {
    Human,
    Json,
}

#[derive(Subcommand)]
pub enum TapeCommand {
    /// Punch a text
    Encode {
        file: PathBuf,
        #[arg(short, long, value_name = "OUT.ptp")]
        output: PathBuf,
    },
    /// Print the text on a tape
    Decode { file: PathBuf },
    /// Draw the holes of a tape, or of a text as it would be punched
    Show {
        file: PathBuf,
        /// Write a picture instead
        #[arg(long, value_name = "OUT")]
        svg: Option<PathBuf>,
    },
}

#[derive(Args)]
pub struct ProgramFile {
    /// A source, tape or drum image, or example:NAME
    pub file: PathBuf,
    #[command(flatten)]
    pub options: LoadOptions,
}

#[derive(Args, Clone)]
pub struct LoadOptions {
    /// The language, where the extension does not give it
    #[arg(long, value_parser = languages(), ignore_case = true)]
    pub lang: Option<&'static Language>,
    /// The machine [default: the one that the file names; zam2 for SAKO and SAS, zam2x for the
    /// rest]
    #[arg(long, value_parser = machines(), ignore_case = true)]
    pub machine: Option<Model>,
    /// SAKO: stop at a subscript outside its block, or a STRUCTURE larger than its block
    #[arg(long)]
    pub checked: bool,
    /// SAKO: compile the sentences that start with ?
    #[arg(long)]
    pub optional: bool,
    /// Pascal: leave out the run-time checks
    #[arg(long)]
    pub no_checks: bool,
    /// Pascal: refuse what ISO 7185 forbids in a .pas file, and detect more of its run-time errors
    #[arg(long, conflicts_with = "no_checks")]
    pub strict: bool,
    /// Zurich, Iverson, ALGOL 68 and Pascal: leave out the optimiser
    #[arg(long)]
    pub no_optimize: bool,
    /// Look for Pascal's modules and the files of `PR read` here too, after the source's folder
    #[arg(short = 'I', value_name = "FOLDER")]
    pub include: Vec<PathBuf>,
}

impl LoadOptions {
    /// All but the folders, of which the toolchain knows nothing.
    pub fn for_toolchain(&self) -> zam_toolchain::Options {
        let mut options = zam_toolchain::Options::default();
        options.language = self.lang;
        options.machine = self.machine;
        options.checked = self.checked;
        options.optional = self.optional;
        options.no_checks = self.no_checks;
        options.strict = self.strict;
        options.no_optimize = self.no_optimize;
        options
    }
}

#[derive(Args, Clone)]
pub struct RunOptions {
    /// The tape in reader 1, text or .ptp; standard input if absent
    #[arg(long, value_name = "FILE")]
    pub data: Option<PathBuf>,
    /// The tape in reader 2
    #[arg(long, value_name = "FILE")]
    pub data2: Option<PathBuf>,
    /// The desk keys that are down, from 0 to 35
    #[arg(long, value_name = "0,5", value_delimiter = ',')]
    #[arg(value_parser = value_parser!(u8).range(..36))]
    pub keys: Vec<u8>,
    /// A drum image that keeps the program's drum data between runs
    #[arg(long, value_name = "FILE")]
    pub drum: Option<PathBuf>,
    /// Pascal, ALGOL 68: let the program read and write this file, as its parameter NAME or under
    /// the name NAME
    #[arg(long = "file", value_name = "[NAME=]PATH", conflicts_with_all = ["data2", "punch2"])]
    pub files: Vec<String>,
    /// Save the tape from punch 1
    #[arg(long, value_name = "FILE")]
    pub punch: Option<PathBuf>,
    /// Save the tape from punch 2
    #[arg(long, value_name = "FILE")]
    pub punch2: Option<PathBuf>,
    /// How fast to run: flat out, as in 1961, or so many times that
    #[arg(long, value_name = "max|real|FACTOR", default_value = "max")]
    pub speed: Speed,
    /// Give up after N instructions
    #[arg(long, value_name = "N")]
    pub max_steps: Option<u64>,
    /// Write each instruction and the registers after it
    #[arg(long, value_name = "FILE")]
    pub trace: Option<PathBuf>,
    /// Report machine time by source line, on standard error
    #[arg(long)]
    pub profile: bool,
    /// Report the largest number and the scale needed by source line, on standard error
    #[arg(long)]
    pub scales: bool,
    /// Report instructions, machine time and store used, on standard error
    #[arg(long)]
    pub stats: bool,
    /// Write those figures as JSON
    #[arg(long, value_name = "FILE")]
    pub stats_json: Option<PathBuf>,
}

fn languages() -> impl TypedValueParser<Value = &'static Language> {
    let value = |own: &Language| PossibleValue::new(own.extension()).aliases(own.aliases());
    PossibleValuesParser::new(LANGUAGES.iter().map(value))
        .try_map(|name| Language::named(&name).ok_or("there is no such language"))
}

fn machines() -> impl TypedValueParser<Value = Model> {
    let values = Model::ALL
        .iter()
        .map(|model| PossibleValue::new(model.name()).help(model.to_string()));
    PossibleValuesParser::new(values)
        .try_map(|name| Model::from_name(&name).ok_or("there is no such machine"))
}
