//! The text of the standard prelude, which is put together from several files.
//!
//! As in the Report, a file may serve several lengths. `L_` stands in it for so many `LONG`, `l_`
//! for as many `long`, and `N_` for their number.

use zam_source::SourceFile;

macro_rules! part {
    ($name:literal) => {
        include_str!(concat!("../library/prelude/", $name, ".a68"))
    };
}

/// What most programs do with.
const COMMON: &[&str] = &[
    part!("plain"),
    part!("complex"),
    part!("bits"),
    part!("files"),
];
const FURTHER: &[&str] = &[
    part!("lengths"),
    part!("bytes"),
    part!("functions"),
    part!("complex_functions"),
    part!("special"),
    part!("strings"),
    part!("patterns"),
    part!("parallel"),
];
/// For LONG, and again for LONG LONG.
const LONGER: &[&str] = &[
    part!("long"),
    part!("complex"),
    part!("bits"),
    part!("functions"),
    part!("complex_functions"),
    part!("long_special"),
];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Size {
    Common,
    Whole,
}

fn at_length(parts: &[&str], length: usize) -> String {
    parts
        .concat()
        .replace("L_ ", &"LONG ".repeat(length))
        .replace(" l_ ", &format!(" {}", "long ".repeat(length)))
        .replace("(l_ ", &format!("({}", "long ".repeat(length)))
        .replace("-l_ ", &format!("-{}", "long ".repeat(length)))
        .replace(" N_\"", &format!(" {length}\""))
}

/// Of two operators that fit once their operands are widened, the earlier is chosen. So the shorter
/// modes come first.
pub fn text(size: Size) -> SourceFile {
    let mut text = at_length(COMMON, 0);
    if size == Size::Whole {
        text += &at_length(FURTHER, 0);
        text += &at_length(&[LONGER, &[part!("bytes")]].concat(), 1);
        text += &at_length(LONGER, 2);
    }
    // A series must end in a unit.
    SourceFile::new("prelude.a68", text + "SKIP")
}
