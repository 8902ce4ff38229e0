//! The tables by which a paged program prints and reads ASCII on a five-channel teleprinter.

use zam_emulator::tape_code::{self, END_OF_DATA, STAND_INS};

use crate::{Expr, Item, Type};

/// Added to the code of a character that follows `≡`.
const ESCAPED: u8 = 64;
/// What a program reads at the end of its data.
const END_OF_FILE: i64 = 255;
const UNKNOWN: char = '?';

/// The tables of [`DEVICES`](super::DEVICES).
pub(crate) fn code_tables() -> [Item; 3] {
    let printed = ('\0'..='\x7f').filter_map(|own| printed(own).or(plain(UNKNOWN)));
    let read = (0..2 * ESCAPED).map(|code| read(code).unwrap_or(UNKNOWN as i64));
    let accented = ('\u{80}'..'\u{180}').filter_map(without_accent);
    [
        table("printed_codes", packed(printed)),
        table("read_codes", packed(read)),
        table("accented", accented.chain([UNKNOWN as i64])),
    ]
}

fn table(name: &str, values: impl Iterator<Item = i64>) -> Item {
    Item::Table(name.into(), Type::Word, values.map(Expr::from).collect())
}

/// Four bytes to a word, the first at the right. Each word of a table delays the start by 20 ms.
fn packed(bytes: impl Iterator<Item = i64>) -> impl Iterator<Item = i64> {
    let mut words = Vec::new();
    for four in Vec::from_iter(bytes).chunks(4) {
        words.push(four.iter().rfold(0, |word, byte| word << 8 | byte));
    }
    words.into_iter()
}

fn plain(character: char) -> Option<i64> {
    tape_code::code(character).map(i64::from)
}

/// The code that is printed for a character.
fn printed(character: char) -> Option<i64> {
    let escaped = || {
        let (_, second) = STAND_INS.iter().find(|pair| pair.0 == character)?;
        Some(i64::from(ESCAPED) + plain(*second)?)
    };
    match character {
        '[' | '{' => plain('('),
        ']' | '}' => plain(')'),
        ';' => plain(','),
        '!' => plain('.'),
        '\x0c' => plain('\n'),
        _ => plain(character).or_else(escaped),
    }
}

/// The character that is read for a code.
fn read(code: u8) -> Option<i64> {
    let character = tape_code::character(code)?;
    if code < ESCAPED {
        return character.is_ascii().then_some(character as i64);
    }
    if character == END_OF_DATA {
        return Some(END_OF_FILE);
    }
    let (meant, _) = STAND_INS.iter().find(|pair| pair.1 == character)?;
    Some(*meant as i64)
}

/// A letter's bytes in UTF-8 and then the plain capital that is printed for it, as one number.
fn without_accent(letter: char) -> Option<i64> {
    let capital = tape_code::capital(letter);
    let join = |bytes: i64, next: u8| bytes << 8 | i64::from(next);
    let bytes = letter.to_string().bytes().fold(0, join);
    capital.is_ascii().then_some(join(bytes, capital as u8))
}
