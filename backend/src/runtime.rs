//! The items of the shared run-time library that compilers use. They are defined in `runtime/`.
//!
//! A `way` of rounding is 0 for nearest, below 0 for down, and above 0 for up. A `sum` is the
//! address of an accumulator of [`ACCUMULATOR_WORDS`](crate::ACCUMULATOR_WORDS) words.

use crate::{LibraryFile, library_file};

/// Numbers of any precision, for a dialect to add to its own library. `big/form.zir` has their
/// form.
pub const BIG_NUMBERS: &[LibraryFile] = &[
    library_file!("runtime/big/form.zir"),
    library_file!("runtime/big/arithmetic.zir"),
    library_file!("runtime/big/conversion.zir"),
    library_file!("runtime/big/series.zir"),
    library_file!("runtime/big/functions.zir"),
];

crate::declare_runtime! {
    in &[];

    /// The largest word.
    constant LARGEST;
    /// The first free word of the stack. Setting it back frees what has been reserved since.
    global stack_top;

    /// Copies so many words.
    routine r#move(to, from, count);
    /// Sets so many words to one value.
    routine fill(to, value, count);
    /// Gives a block back to the heap that is not collected. 0 is no block.
    routine free(block);
    /// Starts the collected heap.
    routine open_heap();
    /// A new block of the collected heap. The collector looks inside it if it holds addresses.
    routine generate(words, holds_addresses): word;

    /// The absolute value of a word.
    routine size(n): word;
    /// -1, 0 or 1.
    routine sign(n): word;
    /// The absolute value of a real.
    routine abs(x: real): real;
    /// -1, 0 or 1.
    routine real_sign(x: real): word;
    /// The next real in a direction.
    routine neighbour(x: real, way): real;
    /// The whole real next to x in a direction.
    routine whole_real(x: real, way): real;

    /// x + y, rounded in a direction.
    routine add(x: real, y: real, way): real;
    /// x - y, rounded in a direction.
    routine subtract(x: real, y: real, way): real;
    /// x · y, rounded in a direction.
    routine multiply(x: real, y: real, way): real;
    /// x / y, rounded in a direction.
    routine divide(x: real, y: real, way): real;
    /// The square root, rounded in a direction.
    routine square_root(x: real, way): real;
    /// x to the power y.
    routine power(x: real, y: real): real;

    /// e to the power x.
    routine exp(x: real): wide;
    /// The natural logarithm.
    routine ln(x: real): wide;
    /// The sine of an angle in radians.
    routine sin(x: real): wide;
    /// The cosine of an angle in radians.
    routine cos(x: real): wide;
    /// The tangent of an angle in radians.
    routine tan(x: real): wide;
    /// The angle from -π/2 to π/2 with this sine.
    routine arcsin(x: real): wide;
    /// The angle from 0 to π with this cosine.
    routine arccos(x: real): wide;
    /// The angle between -π/2 and π/2 with this tangent.
    routine arctan(x: real): wide;

    /// Sets an exact sum to zero.
    routine dot_clear(sum);
    /// Adds a real to an exact sum.
    routine dot_add(x: real, sum);
    /// Adds an exact product to an exact sum.
    routine dot_product(x: real, y: real, sum);
    /// Adds another exact sum, with a sign.
    routine dot_add_sum(other, sign, sum);
    /// A word with the sign of an exact sum.
    routine dot_sign(sum): word;
    /// An exact sum, rounded once.
    routine dot_round(sum, way): real;

    /// Prints a character.
    routine put(character);
    /// Prints a [text](crate::Expr::Text).
    routine put_text(text);
    /// Prints a whole real in full, and any other to 12 significant digits.
    routine put_general(x: real);
    /// Whether a key of the desk, from 0 to 35, is down.
    routine key_is_down(key): word;
}
