//! What a compiler tells the monitor about the SAS that it wrote. Nothing here belongs to one
//! language.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use zam_source::SourceFile;

use crate::representation::{Notation, Representation};

/// What an instruction means for the source.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Role {
    /// Nothing in particular.
    #[default]
    Plain,
    /// A subtraction of which only the sign is used. Its overflow does no harm.
    Ordering,
    /// A subtraction that is only tested for zero. Its overflow does harm only by leaving zero.
    Equality,
    /// It leaves a number of the current scale in A, or in M if it divides.
    Fraction,
    /// It calls a library routine that returns a number of the current scale.
    FractionCall,
    /// It sets up a routine's variables, which the source does not see as assignments.
    Preparing,
    /// The first instruction of a routine's way out. The result is ready, and the variables still
    /// exist.
    Returning,
}

/// The source of a line of SAS.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Origin {
    /// Which of [`SourceMap::files`].
    pub file: usize,
    /// Which line of that.
    pub line: u32,
    /// Whether the code of a statement begins here.
    pub begins: bool,
    /// What the instruction means.
    pub role: Role,
    /// The thing being read or subscripted, for messages.
    pub item: Option<String>,
    /// Its place in the order in which the code was made, if the compiler tells that. Successive
    /// lines of one statement may have the same.
    #[serde(default)]
    pub order: u32,
}

/// How the words of a variable are read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum ValueKind {
    /// A short word.
    ShortInteger,
    /// A long word.
    LongInteger,
    /// A long word in the current scale.
    Fraction,
}

/// The length of one dimension of a block: the integer in a SAS cell, if one is named, plus a
/// constant.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Extent {
    /// The name of the cell.
    pub cell: Option<String>,
    /// The constant.
    pub plus: i64,
}

/// A variable or block of the source, and where it lies.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Variable {
    /// As the source spells it.
    pub name: String,
    /// The chapter in which it lies.
    pub chapter: String,
    /// The paragraph of its routine.
    pub paragraph: String,
    /// Its name in SAS.
    pub symbol: String,
    /// How its words are read, if it has no representation.
    pub kind: ValueKind,
    /// Empty for a plain variable.
    pub shape: Vec<Extent>,
    /// Whether the symbol's cell holds the place of the value, counted in cells of the value's
    /// length.
    pub indirect: bool,
    /// Which of [`SourceMap::representations`] it has, in place of a kind and a shape.
    pub representation: Option<usize>,
    /// Its place in its routine's frame, in long words, in place of a symbol.
    pub in_frame: Option<u32>,
    /// The first and last line in which its name means it, if that is not its whole routine.
    pub lines: Option<[u32; 2]>,
    /// In a [paged](crate::paging) program, its address in place of a symbol.
    pub address: Option<u32>,
    /// Whether it only leads to the result of its routine, and has no name in the source.
    #[serde(default)]
    pub is_result: bool,
    /// While its routine stands at an [`Origin::order`] below this, its cells hold what others have
    /// left there.
    #[serde(default)]
    pub declared_from: u32,
    /// So many long words of its value count as zero at its routine's first statement. The code
    /// does not clear them all, since it assigns them before it reads them.
    #[serde(default)]
    pub zero_words: u32,
    /// Whether an optimised loop goes on with what was worked out from it before the loop.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub is_cached: bool,
}

impl Variable {
    /// A plain variable that has the same name in SAS.
    pub fn new(name: &str, chapter: &str, paragraph: &str, kind: ValueKind) -> Variable {
        let (name, chapter, paragraph) = (name.to_string(), chapter.into(), paragraph.into());
        Variable {
            symbol: name.clone(),
            name,
            chapter,
            paragraph,
            kind,
            shape: Vec::new(),
            indirect: false,
            representation: None,
            in_frame: None,
            lines: None,
            address: None,
            is_result: false,
            declared_from: 0,
            zero_words: 0,
            is_cached: false,
        }
    }
}

/// A routine of a language with nested or recursive routines.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Routine {
    /// The paragraph of the routine around it, whose variables it sees.
    pub parent: Option<String>,
    /// Whether each call has a frame on the stack. Its first long word holds the place of return,
    /// and the next the frame of the caller.
    pub has_frame: bool,
    /// In a paged program, the address of the short word that holds its place of return.
    pub link: Option<u32>,
    /// The representation of a result that it leaves in A, or if that is a real in `×W0` and `×W1`.
    #[serde(default)]
    pub result: Option<usize>,
}

/// All that the monitor knows of the source of a program.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[non_exhaustive]
pub struct SourceMap {
    /// The main file first.
    pub files: Vec<SourceFile>,
    /// One for each line of SAS.
    pub origins: Vec<Option<Origin>>,
    /// Those of all routines.
    pub variables: Vec<Variable>,
    /// Paragraphs, each with the name that its routine has in the source.
    pub routines: Vec<(String, String)>,
    /// The source's labels, each with a line of the first file.
    pub labels: Vec<(String, u32)>,
    /// How many characters of a name tell it from others, if not all.
    pub significant_characters: Option<usize>,
    /// Whether small letters and capitals make different names.
    pub case_sensitive: bool,
    /// Empty if the language computes in a scale.
    pub representations: Vec<Representation>,
    /// For those of the representations that the language prints in a way of its own.
    #[serde(default)]
    pub notations: BTreeMap<usize, Notation>,
    /// By paragraph. Empty if the language has only static routines.
    pub nesting: BTreeMap<String, Routine>,
    /// Only in a paged program: the address of `×FRAME`.
    pub frame_pointer: Option<u32>,
}

impl SourceMap {
    /// The origin of a line of SAS, counting from 1.
    pub fn origin(&self, sas_line: u32) -> Option<&Origin> {
        let place = (sas_line as usize).checked_sub(1)?;
        self.origins.get(place)?.as_ref()
    }

    pub(crate) fn is_consistent(&self) -> bool {
        let in_variables = self
            .variables
            .iter()
            .filter_map(|variable| variable.representation);
        let in_results = self.nesting.values().filter_map(|routine| routine.result);
        let in_parts = self.representations.iter().flat_map(Representation::parts);
        let mut used = in_parts.chain(in_variables).chain(in_results);
        let mut origins = self.origins.iter().flatten();
        !self.files.is_empty()
            && origins.all(|origin| origin.file < self.files.len())
            && used.all(|number| number < self.representations.len())
    }
}
