//! A format text, as the plan that the library's `formats/` follows.
//!
//! An action is a character. Small letters and signs are those of the text, and a capital opens a
//! pattern, whose steps follow it up to an [`END`]:
//!
//! | action | is | its amount | its steps |
//! |---|---|---|---|
//! | `G` | general | the number of arguments | the arguments |
//! | `D`, `F`, `Z` | integral, real, complex | | frames and insertions |
//! | `R`, `A` | bits, string | the radix | the same |
//! | `B`, `C` | boolean, choice | | insertions, with a `,` between choices |
//! | `P` | one with `%` | its letter | its `-`, `+`, width and decimals as arguments |

use std::rc::Rc;

use super::Unit;

/// Ends a pattern, a collection or the whole format.
pub const END: u8 = 0;
pub const LITERAL: u8 = b'"';
pub const COLLECTION: u8 = b'(';
pub const ARGUMENT: u8 = b'#';
/// Its amount is the unit that gives a format.
pub const INNER_FORMAT: u8 = b'f';

/// A replicator or an argument.
pub enum Amount {
    Fixed(i64),
    Unit(Box<Unit>),
}

pub enum Detail {
    None,
    Suppressed,
    Literal(Rc<str>),
    /// The steps of a pattern or a collection, with its first and its [`END`].
    Steps(usize),
}

pub struct Step {
    pub action: u8,
    pub amount: Amount,
    pub detail: Detail,
}

impl Step {
    pub fn new(action: u8, amount: Amount) -> Step {
        Step {
            action,
            amount,
            detail: Detail::None,
        }
    }

    pub fn end() -> Step {
        Step::new(END, Amount::Fixed(0))
    }

    /// A pattern or a collection, whole.
    pub fn around(action: u8, amount: Amount, inner: Vec<Step>) -> Vec<Step> {
        let first = Step {
            action,
            amount,
            detail: Detail::Steps(inner.len() + 2),
        };
        [first]
            .into_iter()
            .chain(inner)
            .chain([Step::end()])
            .collect()
    }
}
