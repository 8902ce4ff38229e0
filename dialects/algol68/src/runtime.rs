//! The items of this dialect's run-time library that the compiler uses. Those behind the prelude's
//! operators and routines are declared there, as aliens.
//!
//! A `mode` is the place of an entry in [`MODES`], a `cell` the address of a value, and a `row` the
//! address of a descriptor.

use zam_backend::runtime::BIG_NUMBERS;
use zam_backend::{LibraryFile, declare_runtime, library_file};

const OWN: &[LibraryFile] = &[
    library_file!("library/values.zir"),
    library_file!("library/operators.zir"),
    library_file!("library/conversion.zir"),
    library_file!("library/console.zir"),
    library_file!("library/processes.zir"),
    library_file!("library/long/numbers.zir"),
    library_file!("library/long/bits.zir"),
    library_file!("library/files/books.zir"),
    library_file!("library/files/host.zir"),
    library_file!("library/files/files.zir"),
    library_file!("library/files/transfer.zir"),
    library_file!("library/files/reading.zir"),
    library_file!("library/formats/places.zir"),
    library_file!("library/formats/moulds.zir"),
    library_file!("library/formats/writing.zir"),
    library_file!("library/formats/percent.zir"),
    library_file!("library/formats/reading.zir"),
];

/// The library of a program. `has_long_modes` tells whether its table of modes has any.
pub fn library(has_long_modes: bool) -> Vec<LibraryFile> {
    let digits = if has_long_modes {
        library_file!("library/long/digits.zir")
    } else {
        library_file!("library/short_numbers.zir")
    };
    [OWN, BIG_NUMBERS, &[digits]].concat()
}

/// The variables of two standard files.
pub const STAND_IN: &str = "stand_in";
pub const STAND_OUT: &str = "stand_out";
/// The table of modes, which the compiler writes for the library.
pub const MODES: &str = "modes";
/// The table that serves as the descriptor of an empty row of any rank.
pub const EMPTY_ROW: &str = "empty_row";

/// The words of a descriptor: the address of the first element, and then three for each dimension.
pub mod descriptor {
    pub const FIRST: i64 = 0;
    pub const LOW: i64 = 1;
    pub const HIGH: i64 = 2;
    pub const STRIDE: i64 = 3;
    pub const DIMENSION_WORDS: i64 = 3;
    /// Where the elements of a new [`vector`](super::vector) lie.
    pub const ELEMENTS: i64 = 4;
}

declare_runtime! {
    in &library(true);

    /// The place in an entry of a row's rank.
    constant COUNT;
    /// The kinds of entries. A primitive mode's is its own number.
    constant IS_READ_NAME;
    constant IS_LAYOUT_ROUTINE;
    constant IS_REF;
    constant IS_PROC;
    constant IS_STRUCT;
    constant IS_UNION;
    constant IS_ROW;
    constant IS_FLEX;

    /// The link of the routine that has last been called through a value.
    global called_link;

    /// A row from 1 to `count`, whose elements are still to be filled.
    routine vector(count, words, holds_addresses): word;
    /// A row with the bounds of a descriptor. Elements with rows are copies of the pattern.
    routine new_row(shape, mode, pattern): word;
    /// A text as a row of characters.
    routine text_row(text): word;
    /// BITS as a row of BOOL.
    routine bits_row(bits): word;
    /// LONG BITS as a row of BOOL.
    routine long_bits_row(bits): word;
    /// BYTES as a row of CHAR.
    routine bytes_row(bytes, width): word;
    /// An INT as a LONG INT.
    routine long_of_int(n): word;
    /// A REAL as a LONG REAL.
    routine long_of_real(x: real): word;
    /// BITS as LONG BITS.
    routine long_of_bits(short): word;
    /// One row of a display of rows that have a dimension less.
    routine stacked(rows, mode): word;
    /// A name of a row whose descriptor is still to be filled.
    routine view(rank): word;
    /// Fills a dimension of a descriptor, and gives how far its first element is from the old one.
    routine trim(side, old, low, high, start): word;
    /// A name of the row of one field of a row of structures.
    routine field_view(row, rank, offset): word;
    /// A name of a row of one: of the element at an address if the rank is 1, else of a row.
    routine rowed(source, rank): word;

    /// Gives a value rows of its own.
    routine own_rows(cell, mode);
    /// Makes a value zeros and empty rows.
    routine blank(cell, mode);
    /// An assignation of a value with rows, whose bounds it checks.
    routine assign_value(to, from, mode);
    /// `+:=` on a name of a string.
    routine append(name, tail);
    /// The newest scope among the names and routines in a value.
    routine scope_of(cell, mode): word;

    /// Adds a routine to the children of the running process.
    routine add_process(entry, entry_link, level);
    /// Lets the other processes run until the children of this one have ended.
    routine suspend();
    /// After a jump, ends the parallel clauses that it has left.
    routine end_left_processes();

    /// Prints an INT.
    routine put_int(n);
    /// Prints a REAL.
    routine put_real(x: real);
    /// Prints a BOOL.
    routine put_bool(truth);
    /// Prints a STRING.
    routine put_string(row);
    /// Prints a value of any straight mode.
    routine put_value(cell, mode);
    /// Reads an INT.
    routine get_int(): word;
    /// Reads a REAL.
    routine get_real(): real;
    /// Passes over a character, or over the rest of a line.
    routine get_layout(character);
    /// Reads a value of any straight mode.
    routine get_value(cell, mode);

    /// The moods of a file.
    constant READING;
    constant WRITING;
    /// Comes before any use of a file.
    routine open_standard_files();
    /// Starts a call of `put` or its kind, on a name of a file.
    routine begin_transfer(name, scope, level, mood);
    /// Writes an item.
    routine file_put(cell, mode);
    /// Reads an item.
    routine file_get(cell, mode);
    /// Takes a format, or writes an item by it.
    routine format_put(cell, mode);
    /// Takes a format, or reads an item by it.
    routine format_get(cell, mode);
    /// Performs the insertions after the last item.
    routine end_format();
}
