//! The items of this dialect's run-time library that the compiler uses. An array is its address.

use zam_backend::{LibraryFile, declare_runtime, library_file};

pub const LIBRARY: &[LibraryFile] = &[
    library_file!("library/arrays.zir"),
    library_file!("library/selection.zir"),
    library_file!("library/arithmetic.zir"),
    library_file!("library/transfer.zir"),
];

/// The table that the compiler writes for `representation`.
pub const TAPE_CODES: &str = "tape_codes";

declare_runtime! {
    in LIBRARY;

    /// The place in an array of its number of rows.
    constant ROWS;
    /// The place of its number of columns.
    constant COLUMNS;
    /// The place of its number of components.
    constant COUNT;
    /// The place of its first component.
    constant DATA;
    /// The first index, 0 or 1.
    global origin;

    /// An array whose components are still to be filled.
    routine new_array(rank, rows, columns, is_text): word;
    /// The same for a vector of numbers.
    routine new_vector(length): word;
    /// The same for numbers in the shape of another array.
    routine numbers_like(array): word;
    /// Fills an array from a table of reals, and gives it back.
    routine filled_from(array, from): word;
    /// A new array with the same components.
    routine copy(array): word;
    /// A number as an array.
    routine scalar(x: real): word;
    /// The characters of a table that begins with their number.
    routine characters(text): word;
    /// Describes an array for the monitor, and gives it back.
    routine labelled(array): word;
    /// A matrix with rows and columns exchanged; any other array itself.
    routine transposed(array): word;

    /// Whether an array has no dimension.
    routine is_scalar(array): word;
    /// The words from one component to the next.
    routine step_of(array): word;
    /// The components of a column; of a vector, all.
    routine column_length(array): word;
    /// The one of two operands that has the shape of the result.
    routine agreeing(one, other): word;
    /// Ends the run if an array holds characters.
    routine need_numbers(array);
    /// Ends the run if an array takes another number of subscripts.
    routine need_rank(array, subscripts);
    /// Whether two arrays hold characters. It ends the run if only one does.
    routine common_kind(one, other): word;
    /// The component of an array that must hold just one number.
    routine only_number(array): real;
    /// A number that must be whole and not negative.
    routine dimension(x: real): word;
    /// A number that must be 0 or 1.
    routine truth(x: real): word;
    /// The ones of a logical array.
    routine count_ones(array): word;

    /// A logical vector with ones from one place up to another.
    routine infix(first, end, length): word;
    /// The prefix or suffix vector.
    routine end_vector(ones: real, length, is_suffix): word;
    /// The logical vector with a single one.
    routine unit_vector(position: real, length): word;
    /// The vector that counts up from a number.
    routine interval(first: real, length): word;
    /// The full or the identity matrix.
    routine special_matrix(rows, columns, is_full): word;

    /// The address of a vector's component.
    routine component(index: real, array): word;
    /// The address of a matrix's component.
    routine element(row: real, column: real, array): word;
    /// The positions that indices select; all, if the indices are 0.
    routine positions(indices, length, array): word;
    /// The positions of the rows or columns that a compression keeps.
    routine compressed(selector, array, of_rows, by_columns): word;
    /// The number of rows that positions select.
    routine selected_rows(rows, columns): word;
    /// The number of columns that positions select.
    routine selected_columns(rows, columns): word;
    /// The components at some positions.
    routine gather(array, rows, columns): word;
    /// Changes the components at some positions.
    routine scatter(array, rows, columns, values);
    /// Where the components at some positions lie, in the shape of the selection.
    routine places_of(array, rows, columns): word;
    /// Changes the components at such places.
    routine scatter_at(array, places, values);
    /// A mesh or a mask.
    routine merge(left, selector, right, is_mask): word;
    /// An expansion.
    routine expand(selector, array): word;
    /// A catenation.
    routine catenate(left, right): word;
    /// A matrix, or 0 for none, with one more row.
    routine with_row(matrix, row): word;
    /// A rotation of each row.
    routine rotate(places, array, is_right): word;
    /// The maximum prefix or suffix of each row.
    routine longest_end(array, is_suffix): word;
    /// The six bits of each character in the tape code.
    routine representation(array): word;

    /// The larger of two numbers.
    routine maximum(x: real, y: real): real;
    /// The smaller of two numbers.
    routine minimum(x: real, y: real): real;
    /// n modulo m.
    routine residue(m: real, n: real): real;
    /// The greatest common divisor.
    routine gcd(x: real, y: real): real;
    /// The least common multiple.
    routine lcm(x: real, y: real): real;
    /// Starts a reduction of an array of this shape, and gives the array for its result.
    routine open_reduction(shape, by_columns, neutral: real): word;
    /// Moves on to a component, and tells whether it is the first of its row or column.
    routine starts_reduction(): word;
    /// The address that this component is reduced into.
    global reduced;
    /// The generalized product. The operators are routines, or 0 for the exact `+.×`.
    routine product(left, right, reduce, combine, neutral: real): word;
    /// The value of each row of digits.
    routine base_value(radices, digits): word;
    /// -1, 0 or 1, for a branch.
    routine ordering(left, right, needs_order): word;

    /// Prints a number on a line.
    routine print_number(x: real);
    /// Prints an array, a row a line.
    routine print(array);
    /// The numbers on the next line of the data.
    routine read_line(): word;
}
