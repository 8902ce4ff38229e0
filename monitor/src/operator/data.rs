//! A data tape that remembers the text it was punched from, so that a message can point at an item.

use serde::{Deserialize, Serialize};
use zam_emulator::Model;
use zam_emulator::tape_code::{Decoder, Encoder};
use zam_source::{SourceFile, Span};

const END_ROW: u8 = 255;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct DataTape {
    pub(crate) name: String,
    /// Whether it grows as lines are typed.
    pub(crate) typed: bool,
    wide: bool,
    text: String,
    rows: Vec<u8>,
    /// For each row, where its character stands in the text.
    places: Vec<usize>,
    /// The tape ends at the first character that the code lacks. That is an error only if the program reads so far.
    unpunchable: Option<usize>,
}

impl DataTape {
    fn empty(name: &str, model: Model) -> DataTape {
        let (text, rows, places) = Default::default();
        DataTape { name: name.into(), typed: false, wide: model.is_wide(), text, rows, places, unpunchable: None }
    }

    pub(crate) fn typed(model: Model) -> DataTape {
        DataTape { typed: true, ..DataTape::empty("standard input", model) }
    }

    pub fn from_text(name: &str, text: &str, model: Model) -> DataTape {
        let mut tape = DataTape::empty(name, model);
        tape.add_lines(text);
        tape.close();
        tape
    }

    pub(crate) fn from_bytes(name: &str, mut rows: Vec<u8>) -> DataTape {
        rows.push(END_ROW);
        DataTape { rows, ..DataTape::empty(name, Model::Zam2x) }
    }

    /// Ends a tape of the wide machine with a row that no text has. Returns whether there is now a row more to read.
    pub(crate) fn close(&mut self) -> bool {
        let adds = self.wide && self.rows.last() != Some(&END_ROW);
        if adds {
            self.rows.push(END_ROW);
            self.places.push(self.text.len());
            self.typed = false;
        }
        adds
    }

    /// The rows have five channels. The wide machine gets their text.
    pub fn from_rows(name: &str, rows: &[u8], model: Model) -> DataTape {
        if model.is_wide() {
            return DataTape::from_text(name, &zam_emulator::tape_code::decode(rows), model);
        }
        let (mut tape, mut decoder) = (DataTape::empty(name, model), Decoder::default());
        for &row in rows {
            tape.places.push(tape.text.len());
            decoder.push(row, &mut tape.text);
        }
        tape.rows = rows.to_vec();
        tape
    }

    /// Punches lines at the end of the tape. The last gets a line end if it lacks one.
    pub(crate) fn add_lines(&mut self, lines: &str) {
        let start = self.text.len();
        self.text += lines;
        if !lines.is_empty() && !lines.ends_with('\n') {
            self.text.push('\n');
        }
        if self.wide {
            self.rows.extend(self.text[start..].bytes());
            return self.places.extend(start..self.text.len());
        }
        // A line ends in figure shift, where a new encoder starts.
        let mut encoder = Encoder::default();
        let mut characters = self.text[start..].char_indices().peekable();
        while let Some((place, character)) = characters.next().filter(|_| self.unpunchable.is_none()) {
            let identical =
                character == '[' || character == '=' && characters.next_if(|&(_, next)| next == '=').is_some();
            if !encoder.push(if identical { '≡' } else { character }, &mut self.rows) {
                self.unpunchable = Some(start + place);
            }
            self.places.resize(self.rows.len(), start + place);
        }
    }

    /// The character at which [`DataTape::add_lines`] would end the tape.
    pub(crate) fn first_unpunchable(&self, lines: &str) -> Option<char> {
        let mut trial = DataTape { wide: self.wide, ..DataTape::empty("", Model::Zam2) };
        trial.add_lines(lines);
        trial.unpunchable().map(|(character, _)| character)
    }

    pub(crate) fn rows(&self) -> &[u8] {
        &self.rows
    }

    /// Whether more lines could add rows to it.
    pub(crate) fn can_grow(&self) -> bool {
        self.typed && self.unpunchable.is_none()
    }

    pub(crate) fn file(&self) -> SourceFile {
        SourceFile::new(&self.name, &self.text)
    }

    /// The first character that could not be punched.
    pub(crate) fn unpunchable(&self) -> Option<(char, Span)> {
        let place = self.unpunchable?;
        self.text.get(place..)?.chars().next().map(|character| (character, place..place + character.len_utf8()))
    }

    /// The run of characters without blanks in which, or just after which, the reader stands.
    pub(crate) fn item(&self, rows_read: usize) -> Span {
        let place = rows_read.checked_sub(1).and_then(|row| self.places.get(row)).copied().unwrap_or(0);
        let place = (0..=place.min(self.text.len())).rfind(|&place| self.text.is_char_boundary(place)).unwrap_or(0);
        let (before, after) = self.text.split_at(place);
        let start = before.trim_end_matches(|character: char| !character.is_whitespace()).len();
        start..place + after.find(char::is_whitespace).unwrap_or(after.len())
    }

    /// The word that opens a comment which no `:` or `=` ends.
    pub(crate) fn open_comment(&self) -> Option<Span> {
        let after = self.text.rfind([':', '=']).map_or(0, |place| place + 1);
        let start = after + self.text[after..].find(char::is_alphabetic)?;
        Some(start..self.text[start..].find(char::is_whitespace).map_or(self.text.len(), |length| start + length))
    }
}
