//! `tape encode`, `tape decode` and `tape show`.

use std::path::Path;

use zam_emulator::tape_code::{self, Encoder};
use zam_monitor::picture;
use zam_sas::tape::{self, Tape};
use zam_source::Diagnostic;

use crate::arguments::TapeCommand;
use crate::failure::{Failure, Outcome, print};
use crate::files;
use crate::language::Language;

pub fn tape(command: &TapeCommand) -> Outcome {
    match command {
        TapeCommand::Encode { file, output } => files::write(file, output, &encode(file)?),
        TapeCommand::Decode { file } => match tape::read(&files::read(file)?)
            .map_err(|error| Failure::file("decode", file, error))?
        {
            Tape::Text(rows) => print(&tape_code::decode(&rows)),
            Tape::Program(_) => {
                Err(Failure::file("decode", file, "it holds a binary program").hint("`zam disasm` turns it into SAS"))
            }
        },
        TapeCommand::Show { file, svg } => {
            let rows = match Language::of(file) {
                Some(Language::Ptp) => {
                    tape::rows(&files::read(file)?).map_err(|error| Failure::file("show", file, error))?
                }
                _ => encode(file)?,
            };
            let is_text = matches!(tape::read(&rows), Ok(Tape::Text(_)));
            match svg {
                Some(svg) => files::write(file, svg, picture::svg(&rows, is_text).as_bytes()),
                None => print(&picture::text(&rows, is_text)),
            }
        }
    }
}

fn encode(path: &Path) -> Outcome<Vec<u8>> {
    let mut file = files::text(path, &files::read(path)?)?;
    let language = Language::of(path);
    if language == Some(Language::Sako) {
        file = zam_sako::with_tape_signs(&file);
    }
    let (mut encoder, mut rows, mut errors) = (Encoder::default(), Vec::new(), Vec::new());
    let line_end = (!file.text().ends_with('\n')).then_some((0, '\n'));
    for (place, character) in file.text().char_indices().chain(line_end) {
        let sign = match character {
            '[' => '≡',
            '#' if language == Some(Language::Sas) => '×',
            other => other,
        };
        if !encoder.push(sign, &mut rows) {
            errors.push(Diagnostic::error(
                &file,
                place..place + character.len_utf8(),
                format!("the tape code has no `{character}`"),
            ));
        }
    }
    if errors.is_empty() { Ok(tape::with_leader(&rows)) } else { Err(errors.into()) }
}
