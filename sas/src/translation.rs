//! What a compiler hands to the assembler.

use std::sync::Arc;

use zam_source::SourceFile;

use crate::code::{Line, print};
use crate::source_map::SourceMap;

/// A compiler's output.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Translation {
    /// The SAS as people read it. If it is replaced, the new text is what gets assembled.
    pub sas: SourceFile,
    /// What the SAS means for the source.
    pub map: SourceMap,
    typed: Option<Typed>,
}

/// Lines, and the text that was printed from them.
#[derive(Clone, Debug)]
struct Typed {
    lines: Arc<Vec<Line>>,
    printed: SourceFile,
}

impl Translation {
    /// A translation that is only text, which the assembler has to parse.
    pub fn new(sas: SourceFile, map: SourceMap) -> Translation {
        Translation {
            sas,
            map,
            typed: None,
        }
    }

    /// Prints the lines as the file `name`, and puts their origins into the map.
    pub fn from_lines(name: &str, mut lines: Vec<Line>, mut map: SourceMap) -> Translation {
        lines.shrink_to_fit();
        let printed = SourceFile::new(name, print(&lines));
        map.origins = lines
            .iter()
            .map(|line| line.origin.as_deref().cloned())
            .collect();
        Translation {
            sas: printed.clone(),
            map,
            typed: Some(Typed {
                lines: Arc::new(lines),
                printed,
            }),
        }
    }

    /// The lines that the text was printed from, if it was.
    pub fn lines(&self) -> Option<&[Line]> {
        let typed = self.typed.as_ref()?;
        (typed.printed == self.sas).then_some(&typed.lines[..])
    }
}
