//! What an alarm says, with gaps for values that only the stopped machine knows.

use std::fmt;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

/// A value that a message can show. In SAS it is written in braces.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quantity {
    /// `{A}`: that register as a long integer.
    A,
    /// `{M}`: likewise.
    M,
    /// `{B}`: the index register.
    B,
    /// `{W0}` to `{W7}`: the long integer in that working cell.
    Integer(u32),
    /// `{R0}` to `{R7}`: the real from that working cell on.
    Real(u32),
    /// `{T0}` to `{T7}`: the text that that working cell names.
    Text(u32),
}

impl Quantity {
    /// The quantity whose name opens a text, and the rest of the text.
    fn opening(text: &str) -> Option<(Quantity, &str)> {
        let (name, rest) = text.strip_prefix('{')?.split_once('}')?;
        let cell = |digit: &u8| u32::from(digit - b'0');
        let quantity = match name.as_bytes() {
            b"A" => Quantity::A,
            b"M" => Quantity::M,
            b"B" => Quantity::B,
            [b'W', digit @ b'0'..=b'7'] => Quantity::Integer(cell(digit)),
            [b'R', digit @ b'0'..=b'7'] => Quantity::Real(cell(digit)),
            [b'T', digit @ b'0'..=b'7'] => Quantity::Text(cell(digit)),
            _ => return None,
        };
        Some((quantity, rest))
    }
}

impl fmt::Display for Quantity {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Quantity::A => write!(formatter, "{{A}}"),
            Quantity::M => write!(formatter, "{{M}}"),
            Quantity::B => write!(formatter, "{{B}}"),
            Quantity::Integer(cell) => write!(formatter, "{{W{cell}}}"),
            Quantity::Real(cell) => write!(formatter, "{{R{cell}}}"),
            Quantity::Text(cell) => write!(formatter, "{{T{cell}}}"),
        }
    }
}

/// One line of text that may name [quantities](Quantity). Other braces stand for themselves.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Message(Arc<String>);

impl Message {
    /// There is none if the text is blank.
    pub fn new(template: &str) -> Option<Message> {
        let line = template.trim().replace('\n', " ");
        (!line.is_empty()).then(|| Message(line.into()))
    }

    /// Whether it names a quantity, which must then be intact at the stop.
    pub fn shows(&self, quantity: Quantity) -> bool {
        self.0.contains(&quantity.to_string())
    }

    /// The text with a value in place of each quantity.
    pub fn filled(&self, value: impl Fn(Quantity) -> String) -> String {
        let (mut text, mut rest) = (String::new(), self.0.as_str());
        while let Some(brace) = rest.find('{') {
            text += &rest[..brace];
            let (shown, after) = match Quantity::opening(&rest[brace..]) {
                Some((quantity, after)) => (value(quantity), after),
                None => ("{".into(), &rest[brace + 1..]),
            };
            text += &shown;
            rest = after;
        }
        text + rest
    }
}

impl fmt::Display for Message {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.0)
    }
}
