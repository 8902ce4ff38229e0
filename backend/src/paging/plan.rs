//! Where things lie in the store and on the drums, in short words.
//!
//! The store holds the slots, the kernel, the resident variables and three working cells, in that
//! order.

use std::fmt::Display;
use std::ops::Range;

pub const SLOT_WORDS: usize = zam_sas::paging::SLOT_WORDS as usize;
pub const SLOTS: usize = 11;
/// A segment's number is its slot, plus this for each earlier segment in that slot.
pub const SLOT_NUMBERS: usize = 16;

/// The start of the kernel.
pub const MARK: i64 = zam_sas::paging::MARK as i64;
/// The kernel's entry after a segment is fetched.
pub const FETCHED: i64 = MARK + 2;
/// Its entry for going to the place in B.
pub const GO: i64 = MARK + 10;

/// The variables that stay in the store.
pub const RESIDENT: i64 = 768;
pub const RESIDENT_WORDS: i64 = 184;
/// A word on its way to or from the drum.
pub const IN_TRANSIT: i64 = 952;
/// B, while it is borrowed.
pub const KEPT_B: i64 = 954;
/// A drum address on its way from B to the drum register.
pub const DRUM_PLACE: i64 = 955;

/// Data has the lower half of the drums, from where no address can be taken for one in the store.
pub const DATA: Range<i64> = 1024..32768;
/// At its end there is room for copies of the variables that stay in the store.
pub const COPIES_START: i64 = DATA.end - RESIDENT_WORDS;
/// The upper half.
pub const PROGRAM_WORDS: usize = 32768;

/// The message for a program that does not fit.
pub fn too_big(what: &str, size: impl Display, room: impl Display) -> String {
    format!(
        "{what} {size} short words, and the drums of the ZAM-2 have room for {room}; \
         use --machine zam2x"
    )
}
