//! The text of the standard prelude, which is put together from several files.

use zam_source::SourceFile;

/// Of two operators that fit once their operands are widened, the earlier is chosen.
const PARTS: &[&str] = &[
    include_str!("../library/prelude/plain.a68"),
    include_str!("../library/prelude/parallel.a68"),
];

pub fn text() -> SourceFile {
    // A series must end in a unit.
    SourceFile::new("prelude.a68", PARTS.concat() + "SKIP")
}
