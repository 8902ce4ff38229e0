//! `compile`, `asm` and `disasm`.

use std::path::{Path, PathBuf};

use zam_sas::Program;

use crate::arguments::ProgramFile;
use crate::failure::{Failure, Outcome, Status, print, tell};
use crate::{examples, files, language};

fn write_sas(program: &Program, input: &Path, output: Option<&Path>) -> Outcome {
    let text = program.files()[0].text();
    output.map_or_else(|| print(&zam_source::printable(text)), |output| files::write(input, output, text.as_bytes()))
}

pub fn compile(input: &ProgramFile, output: Option<&Path>) -> Outcome {
    write_sas(&language::load(&input.file, &input.options)?, &input.file, output)
}

pub fn disassemble(input: &ProgramFile, output: Option<&Path>) -> Outcome {
    let image = language::load(&input.file, &input.options)?.image().clone();
    let program = Program::from_image(&image, "").map_err(|error| Failure::file("disassemble", &input.file, error))?;
    if image.has_data() {
        tell("note: the data in the lower half of the drum is not part of the disassembly\n");
    }
    write_sas(&program, &input.file, output)
}

pub fn assemble(input: &ProgramFile, output: Option<PathBuf>, listing: bool) -> Outcome {
    let program = language::load(&input.file, &input.options)?;
    let source = examples::named_by(&input.file)?.map_or(input.file.as_path(), |example| Path::new(example.name()));
    if let Some(output) = output.or((!listing).then(|| source.with_extension("ptp"))) {
        let bytes = match (files::has_extension(&output, "ptp"), files::has_extension(&output, "drum")) {
            (true, _) => zam_sas::tape::punch(program.image()),
            (_, true) => program.image().to_bytes(),
            _ => {
                return Err(Failure::new(
                    Status::Usage,
                    "the output must end in .ptp for a tape, or in .drum for a drum image",
                ));
            }
        };
        files::write(&input.file, &output, &bytes)?;
    }
    if listing { print(&program.listing()) } else { Ok(()) }
}
