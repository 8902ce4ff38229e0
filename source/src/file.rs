//! A named text with its lines.

use std::ops::Range;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::{NotText, decode};

/// Bytes of a file's text.
pub type Span = Range<usize>;

/// A named text, cheap to clone. Lines are numbered from 1.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(from = "(String, String)", into = "(String, String)")]
pub struct SourceFile(Arc<Contents>);

#[derive(Debug, PartialEq, Eq)]
struct Contents {
    name: String,
    text: String,
    line_starts: Vec<usize>,
}

impl SourceFile {
    /// A text that is decoded already.
    pub fn new(name: impl Into<String>, text: impl Into<String>) -> SourceFile {
        let text: String = text.into();
        let later = text
            .match_indices('\n')
            .map(|(end, _)| end + 1)
            .filter(|&start| start < text.len());
        let ends = text.bytes().filter(|&byte| byte == b'\n').count();
        let mut line_starts = Vec::with_capacity(ends + 1);
        line_starts.extend([0].into_iter().chain(later));
        SourceFile(Arc::new(Contents {
            name: name.into(),
            text,
            line_starts,
        }))
    }

    /// A file as it is saved, which is [decoded](decode()).
    pub fn from_bytes(name: impl Into<String>, bytes: &[u8]) -> Result<SourceFile, NotText> {
        Ok(SourceFile::new(name, decode(bytes)?))
    }

    /// Its name in messages.
    pub fn name(&self) -> &str {
        &self.0.name
    }

    /// The whole text.
    pub fn text(&self) -> &str {
        &self.0.text
    }

    /// An empty text has one line.
    pub fn line_count(&self) -> u32 {
        self.0.line_starts.len() as u32
    }

    /// The line in which a byte lies.
    pub fn line_of(&self, offset: usize) -> u32 {
        self.0.line_starts.partition_point(|&start| start <= offset) as u32
    }

    /// A line without its line end; empty if there is no such line.
    pub fn line_span(&self, line: u32) -> Span {
        let Some(&start) = self.0.line_starts.get((line as usize).wrapping_sub(1)) else {
            return 0..0;
        };
        match self.0.line_starts.get(line as usize) {
            Some(next) => start..next - 1,
            None => start..self.text().strip_suffix('\n').unwrap_or(self.text()).len(),
        }
    }

    /// The text of a [line](SourceFile::line_span).
    pub fn line(&self, line: u32) -> &str {
        &self.text()[self.line_span(line)]
    }

    /// A line without the blanks around it.
    pub fn trimmed_span(&self, line: u32) -> Span {
        self.span_of(self.line(line).trim())
    }

    /// Where a slice of this file's text lies.
    pub fn span_of(&self, part: &str) -> Span {
        let text = self.text();
        let offset = part.as_ptr().addr().saturating_sub(text.as_ptr().addr());
        let start = offset.min(text.len());
        start..(start + part.len()).min(text.len())
    }
}

impl From<(String, String)> for SourceFile {
    fn from((name, text): (String, String)) -> SourceFile {
        SourceFile::new(name, text)
    }
}

impl From<SourceFile> for (String, String) {
    fn from(file: SourceFile) -> (String, String) {
        (file.name().into(), file.text().into())
    }
}
