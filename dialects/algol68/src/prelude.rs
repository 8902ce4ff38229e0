//! The text of the standard prelude, which is put together from several files.
//!
//! As in the Report, a file may serve several lengths. `L_` stands in it for so many `LONG`, `l_`
//! for as many `long`, and `N_` for their number.

use zam_source::SourceFile;

const PLAIN: &str = include_str!("../library/prelude/plain.a68");
const LONG: &str = include_str!("../library/prelude/long.a68");
const COMPLEX: &str = include_str!("../library/prelude/complex.a68");
const BITS: &str = include_str!("../library/prelude/bits.a68");
const BYTES: &str = include_str!("../library/prelude/bytes.a68");
const LENGTHS: &str = include_str!("../library/prelude/lengths.a68");
const FILES: &str = include_str!("../library/prelude/files.a68");
const PARALLEL: &str = include_str!("../library/prelude/parallel.a68");

/// The files of each length. Of two operators that fit once their operands are widened, the
/// earlier is chosen.
const PARTS: [&[&str]; 3] = [
    &[PLAIN, COMPLEX, BITS, BYTES, LENGTHS, PARALLEL, FILES],
    &[LONG, COMPLEX, BITS, BYTES],
    &[LONG, COMPLEX, BITS],
];

fn at_length(part: &str, length: usize) -> String {
    part.replace("L_ ", &"LONG ".repeat(length))
        .replace(" l_ ", &format!(" {}", "long ".repeat(length)))
        .replace("(l_ ", &format!("({}", "long ".repeat(length)))
        .replace(" N_\"", &format!(" {length}\""))
}

pub fn text() -> SourceFile {
    let mut text = String::new();
    for (length, parts) in PARTS.into_iter().enumerate() {
        text.extend(parts.iter().map(|part| at_length(part, length)));
    }
    // A series must end in a unit.
    SourceFile::new("prelude.a68", text + "SKIP")
}
