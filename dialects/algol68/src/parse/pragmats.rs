//! The pragmats that mean something here. Any other is a comment.

use zam_source::{SourceFile, Span};

/// The text between `PR` and `PR`.
pub struct Pragmat {
    pub words: Span,
    /// With its brackets.
    pub whole: Span,
}

/// What follows a word at the start of a text, in any letter case.
fn after_word<'a>(text: &'a str, word: &str) -> Option<&'a str> {
    let (first, rest) = text.split_at_checked(word.len())?;
    let is_whole_word = !rest.starts_with(char::is_alphabetic);
    (first.eq_ignore_ascii_case(word) && is_whole_word).then_some(rest.trim_start())
}

impl Pragmat {
    /// The name in `read "name"` or `include "name"`.
    pub fn included<'a>(&self, file: &'a SourceFile) -> Option<&'a str> {
        let text = file.text()[self.words.clone()].trim();
        let quoted = after_word(text, "read").or(after_word(text, "include"))?;
        let name = quoted.strip_prefix(['"', '\''])?;
        name.strip_suffix(['"', '\''])
    }
}
