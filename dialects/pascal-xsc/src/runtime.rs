//! The items of Pascal's run-time library that the compiler uses. They are defined in `runtime/`.
//!
//! An `array` is the address of a descriptor with `rank` dimensions and elements of so many
//! `words`. A `string` is the address of its length, and `characters` that of the first of `count`.

zam_backend::declare_runtime! {
    in &crate::library::runtime();

    /// Reserves zeros on the stack for an array whose bounds are set, and completes its descriptor.
    routine create_array(array, rank, words);
    /// Copies an array to the top of the stack, and makes its descriptor describe the copy.
    routine own_copy(array, rank, words);
    /// Copies between arrays whose lengths must agree.
    routine assign_array(to, from, rank, words);

    /// `own_copy` for an array whose last dimension is dense.
    routine own_packed_copy(array, rank, to_a_word);
    /// `assign_array` for two such arrays.
    routine assign_packed(to, from, rank, to_a_word);
    /// An element of a dense array of bytes, counting from 0.
    routine byte_at(array, place): word;
    /// Sets one.
    routine set_byte(array, place, value);
    /// Gives each character of a dense string a word.
    routine unpack_string(characters, string, count);
    /// Makes a dense string of characters.
    routine pack_string(string, characters, count);
    /// A word with the sign of the order of two dense strings.
    routine compare_packed(one, other, count): word;
    /// `write_characters` for a dense string.
    routine write_packed(file, string, count, width);

    /// The address in a place of a table. If that is 0, a new variable is put there first.
    routine demand(place, words, filling): word;

    /// The address of a new variable of zeros.
    routine new(words): word;
    /// Gives a variable of `new` back.
    routine dispose(pointer);
    /// A pointer for `release`.
    routine mark(): word;
    /// Gives back every variable that is newer than the mark.
    routine release(mark);

    /// Adds a range of members to a set.
    routine include(set, first, last);
    /// Ends the run if a set has a member outside a range.
    routine check_members(set, low, high);
    /// `member in set`
    routine is_member(member, set): word;
    /// `one <= other`
    routine is_subset(one, other): word;
    /// `one = other`
    routine sets_are_equal(one, other): word;
    /// `one + other`
    routine unite(result, one, other);
    /// `one * other`
    routine intersect(result, one, other);
    /// `one - other`
    routine take_away(result, one, other);

    /// Sets a string to as many of the characters as it holds.
    routine assign_string(string, capacity, characters, count);
    /// Sets a string to two rows of characters, one after the other.
    routine join_characters(string, capacity, first, first_count, second, second_count);
    /// A word with the sign of their order.
    routine compare_characters(one, count, other, other_count): word;
    /// Where a part first stands in a whole, counted from 1; or 0.
    routine find_characters(part, count, whole, whole_count): word;

    /// Copies an exact sum.
    routine dot_copy(to, from);
    /// Adds [a, b] times [c, d] to the three exact sums of an interval.
    routine dot_intervals(a: real, b: real, c: real, d: real, sums);
    /// Adds or subtracts so many products of two reals, each a stride after the last.
    routine dot_real_run(left, left_stride, right, right_stride, count, subtracts, sum);
    /// The same for products of a real and an interval.
    routine dot_mixed_run(left, left_stride, right, right_stride, count, subtracts, sums);
    /// The interval around those three sums.
    routine round_bounds(interval, sums);
    /// The interval around one exact sum.
    routine round_outwards(interval, sum);

    /// The file `input`.
    global input_file;
    /// The file `output`.
    global output_file;
    /// Opens those two. In the book's language `input` starts at the end of a line.
    routine open_standard_files(at_line_end);
    /// Lets a file variable stand for a file of the host.
    routine name_file(file, characters, count);
    /// Opens a file for reading. The components of a text have 0 words.
    routine reset(file, words);
    /// Opens a file for writing, and empties it.
    routine rewrite(file, words);
    /// Fills the buffer of a file that is being read, and gives its address.
    routine file_buffer(file): word;
    /// `get`
    routine file_get(file);
    /// `put`
    routine file_put(file);
    /// `reset` for a file of bytes or characters.
    routine reset_bytes(file);
    /// `rewrite` for one.
    routine rewrite_bytes(file);
    /// `put` for one.
    routine put_byte(file);
    /// Whether a file has no more to read.
    routine eof(file): word;
    /// Whether a text is at the end of a line.
    routine eoln(file): word;

    /// The next character, with a blank for the end of a line.
    routine read_character(file): word;
    /// The next integer.
    routine read_integer(file): word;
    /// The next real, rounded in a direction.
    routine read_real(file, way): real;
    /// As much of the line as a string holds.
    routine read_string(file, string, capacity);
    /// Passes the rest of the line.
    routine read_line_end(file);

    /// Writes one character.
    routine write_character(file, character);
    /// Writes characters. A width of 0 is their own.
    routine write_characters(file, characters, count, width);
    /// Writes `true` or `false`.
    routine write_boolean(file, value, width);
    /// Writes an integer in at least so many columns.
    routine write_integer(file, value, width);
    /// Writes a real with an exponent.
    routine write_floating(file, x: real, width, way);
    /// Writes a real without an exponent.
    routine write_fixed(file, x: real, width, decimals, way);
    /// Writes a real as the book does: with an exponent if it is to have no decimals.
    routine write_real(file, x: real, width, decimals, way);
    /// Ends a line.
    routine write_line_end(file);
    /// Begins a new page.
    routine page(file);

    /// The word of an undefined variable in a strict program.
    routine minus_zero(): word;
    /// Whether a word is that.
    routine is_undefined(held): word;
    /// Makes words undefined.
    routine undefine(address, words);
    /// Whether each of some words is undefined.
    routine is_all_undefined(address, words): word;
    /// Whether one of them is.
    routine is_partly_undefined(address, words): word;
    /// The newest in the chain of references.
    global latest_reference;
    /// Adds to that chain, in two words that the caller has.
    routine refer(reference, address);
    /// Makes the words of a variant part undefined. No reference may lead into them.
    routine change_variant(address, words);
    /// The same for the buffer of a file.
    routine after_file_change(file, words);
    /// Ends the run unless a file has more to read.
    routine need_more(file);
    /// A strict program's pointer to a new variable, for which a variant may be chosen.
    routine strict_new(words, variant): word;
    /// Gives such a variable back.
    routine strict_dispose(pointer, words, variant);
    /// The address of such a pointer's variable.
    routine pointed_to(pointer): word;
    /// Whether that has been disposed.
    routine is_dangling(pointer): word;
    /// The number of the variant that was chosen for it, or 0.
    routine chosen_variant(variable): word;
}
