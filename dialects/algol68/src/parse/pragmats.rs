//! The pragmats that mean something here. Any other is a comment.

use zam_source::{Diagnostic, SourceFile, Span};

/// `PR precision` asks for no more digits than these.
const MOST_DIGITS: u32 = 1_000_000;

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

    /// The digits in `precision 100` or `precision=100`, which may stand among other options.
    pub fn precision(&self, file: &SourceFile) -> Result<Option<u32>, Diagnostic> {
        let text = &file.text()[self.words.clone()];
        let mut words = text
            .split(|next: char| next.is_whitespace() || next == '=' || next == ',')
            .filter(|word| !word.is_empty());
        words.find(|word| {
            word.trim_start_matches('-')
                .eq_ignore_ascii_case("precision")
        });
        let is_number = |word: &&str| word.bytes().all(|byte| byte.is_ascii_digit());
        let Some(digits) = words.next().filter(is_number) else {
            return Ok(None);
        };
        match digits.parse() {
            Ok(digits @ ..=MOST_DIGITS) => Ok(Some(digits)),
            _ => {
                let message = format!("the precision can be up to {MOST_DIGITS} digits");
                Err(Diagnostic::error(file, file.span_of(digits), message))
            }
        }
    }
}
