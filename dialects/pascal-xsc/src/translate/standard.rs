//! The standard routines that take more types than a heading can say. The others are in
//! `modules/standard.p`.

use zam_backend::runtime::{abs, dot_sign, neighbour, real_sign, sign, size};
use zam_backend::{Expr, Operator, Stmt, Type, assign};
use zam_source::Span;

use super::pack::Towards;
use super::{Translated, Translator};
use crate::runtime;
use crate::types::{BOOLEAN, CHAR, DOT, FILE_HEAD, INTEGER, Kind, NIL, REAL, TEXT, TypeId};
use crate::value::{Constant, Value};

/// Their names, with those of the procedures of `transfer.rs`.
pub const NAMES: &str = "abs sqr odd ord chr succ pred sign loc lb ub lbound ubound \
    eof eoln length maxlength setlength new dispose mark release halt \
    reset rewrite get put page pack unpack read readln write writeln";

/// In a long word. A program sees the addresses of the machine, which count short words.
const SHORT_WORDS: i64 = 2;

/// What comes of trying a standard routine.
pub enum Standard {
    /// With the result, if it is a function.
    Called(Option<Value>),
    NotForTheseArguments,
}

impl Translator<'_> {
    /// Calls a standard routine, if it takes such arguments.
    pub(super) fn standard(
        &mut self,
        routine: &str,
        arguments: &[Value],
        span: &Span,
    ) -> Translated<Standard> {
        if let Some(result) = self.standard_function(routine, arguments, span)? {
            return Ok(Standard::Called(Some(result)));
        }
        Ok(match self.standard_procedure(routine, arguments)? {
            true => Standard::Called(None),
            false => Standard::NotForTheseArguments,
        })
    }

    fn standard_function(
        &mut self,
        function: &str,
        arguments: &[Value],
        span: &Span,
    ) -> Translated<Option<Value>> {
        let result = match (function, arguments) {
            ("eof", []) => Some((BOOLEAN, runtime::eof(runtime::input_file()))),
            ("eoln", []) => Some((BOOLEAN, runtime::eoln(runtime::input_file()))),
            ("lb" | "ub" | "lbound" | "ubound", [array] | [array, _])
                if self.types.array(array.ty).is_some() =>
            {
                let is_lower = function.starts_with('l');
                return self
                    .array_bound(is_lower, array, arguments.get(1), span)
                    .map(Some);
            }
            ("loc", [variable]) => {
                self.must_be_variable(variable)?;
                self.need_address(variable);
                Some((INTEGER, self.view(variable, 0).first * SHORT_WORDS))
            }
            (_, [only]) if self.types.scalar(only.ty).is_some() && function != "length" => {
                self.function_of_scalar(function, only)
            }
            (_, [only]) => self.function_of_structure(function, only),
            _ => None,
        };
        Ok(result.map(|(ty, result)| Value::computed(ty, result, span)))
    }

    fn function_of_scalar(&mut self, function: &str, argument: &Value) -> Option<(TypeId, Expr)> {
        let (ty, value) = (self.types.base(argument.ty), self.scalar(argument));
        let is_pointer = matches!(self.types.kind(ty), Kind::Pointer(_));
        let step = if function == "succ" { 1 } else { -1 };
        Some(match (function, ty, self.types.bounds(ty)) {
            ("abs", INTEGER, _) => (ty, size(value)),
            ("abs", REAL, _) => (ty, abs(value)),
            ("sqr", INTEGER | REAL, _) => {
                let factor = self.share(value, if ty == REAL { Type::Real } else { Type::Word });
                (
                    ty,
                    factor
                        .clone()
                        .binary(self.checked(Operator::Multiply), factor),
                )
            }
            ("odd", INTEGER, _) => {
                let remainder = value.binary(Operator::Remainder, 2);
                (BOOLEAN, remainder.binary(Operator::Unequal, 0))
            }
            ("ord", _, Some(_)) => (INTEGER, value),
            ("ord", ..) if is_pointer && !self.unit.iso => (INTEGER, value * SHORT_WORDS),
            ("chr", INTEGER, _) => (CHAR, self.within(value, 0, 255, "the character code")),
            ("succ" | "pred", REAL, _) if !self.unit.iso => (ty, neighbour(value, step)),
            ("succ" | "pred", INTEGER, _) => (ty, value.binary(self.checked(Operator::Add), step)),
            ("succ" | "pred", _, Some((low, high))) => (
                ty,
                self.within(value + step, low, high, "the ordinal number"),
            ),
            ("sign", INTEGER, _) => (INTEGER, sign(value)),
            ("sign", REAL, _) => (INTEGER, real_sign(value)),
            _ => return None,
        })
    }

    /// For `length` a char counts as a string.
    fn function_of_structure(
        &mut self,
        function: &str,
        argument: &Value,
    ) -> Option<(TypeId, Expr)> {
        let ty = argument.ty;
        Some(match (function, self.types.kind(ty)) {
            ("sign", _) if ty == DOT => (INTEGER, sign(dot_sign(self.address(argument)))),
            ("eof", Kind::File(_)) => (BOOLEAN, runtime::eof(self.address(argument))),
            ("eoln", _) if ty == TEXT => (BOOLEAN, runtime::eoln(self.address(argument))),
            ("length", _) if self.types.is_textual(ty) => {
                let [_, count] = self.characters(argument);
                (INTEGER, count)
            }
            ("maxlength", Kind::String(_)) => (INTEGER, self.capacity(argument)),
            _ => return None,
        })
    }

    fn array_bound(
        &mut self,
        is_lower: bool,
        array: &Value,
        dimension: Option<&Value>,
        span: &Span,
    ) -> Translated<Value> {
        let rank = self.types.rank(array.ty);
        let number = match dimension.map(|given| (given.ty, given.ordinal())) {
            None => 1,
            Some((INTEGER, Some(number))) if (1..=rank as i64).contains(&number) => number as usize,
            _ => {
                let message = format!("the dimension must be a constant from 1 to {rank}");
                return Err(self.error(span, message));
            }
        };
        let row = self.types.array(self.types.inside(array.ty, number - 1));
        let index = row.map_or(INTEGER, |(index, _)| self.types.base(index));
        let dimension = self.view(array, number).dimensions.swap_remove(number - 1);
        let bound = if is_lower {
            dimension.low
        } else {
            dimension.high
        };
        Ok(match bound {
            Expr::Word(bound) => Value::constant(index, Constant::Ordinal(bound), span),
            bound => Value::computed(index, bound, span),
        })
    }

    /// Returns whether the procedure takes such arguments.
    fn standard_procedure(&mut self, procedure: &str, arguments: &[Value]) -> Translated<bool> {
        let statement = match (procedure, arguments) {
            // A program's own `halt` comes first, even if its argument must be converted.
            ("halt", _) if !self.candidates("halt").is_empty() => None,
            ("halt", []) => Some(self.halt(0.into())),
            ("halt", [code]) if self.types.base(code.ty) == INTEGER => {
                Some(self.halt(self.scalar(code)))
            }
            ("page", []) => Some(runtime::page(runtime::output_file())),
            ("pack", [loose, start, packed]) => {
                return self.pack([loose, start, packed], Towards::Packed);
            }
            ("unpack", [packed, loose, start]) => {
                return self.pack([loose, start, packed], Towards::Unpacked);
            }
            ("setlength", [string, length]) if self.types.is_string(string.ty) => {
                self.changeable(string)?;
                let length = self.converted(INTEGER, length)?;
                let length = self.within(length, 0, self.capacity(string), "the length");
                Some(assign(self.address(string).word(0), length))
            }
            (_, [first, rest @ ..]) => match *self.types.kind(first.ty) {
                Kind::Pointer(target) => self.on_pointer(procedure, first, target, rest)?,
                Kind::File(_) => return Ok(self.on_file(procedure, first, rest)),
                _ => None,
            },
            _ => None,
        };
        Ok(statement.map(|statement| self.emit(statement)).is_some())
    }

    /// The tags of `new` and `dispose` only tell a strict program what to check. Every variant has
    /// its room.
    fn on_pointer(
        &mut self,
        procedure: &str,
        pointer: &Value,
        target: TypeId,
        tags: &[Value],
    ) -> Translated<Option<Stmt>> {
        let are_tags = tags.iter().all(|tag| tag.ordinal().is_some());
        let (place, scalar) = (self.place(pointer), self.scalar(pointer));
        let words = self.types.words(target);
        Ok(Some(match (procedure, tags) {
            ("new", _) if are_tags && self.unit.strict => {
                self.changeable(pointer)?;
                let variant = self.selected_variant(target, tags).unwrap_or(0);
                assign(place, runtime::strict_new(words, variant as i64))
            }
            ("dispose", _) if are_tags && pointer.ty != NIL && self.unit.strict => {
                let variant = self.selected_variant(target, tags).unwrap_or(0);
                runtime::strict_dispose(scalar, words, variant as i64)
            }
            ("new", _) if are_tags => {
                self.changeable(pointer)?;
                assign(place, runtime::new(words))
            }
            ("dispose", _) if are_tags && pointer.ty != NIL => runtime::dispose(scalar),
            ("mark", []) => {
                self.changeable(pointer)?;
                assign(place, runtime::mark())
            }
            ("release", []) => runtime::release(scalar),
            _ => return Ok(None),
        }))
    }

    /// Returns whether the procedure takes a file and such other arguments.
    fn on_file(&mut self, procedure: &str, file: &Value, rest: &[Value]) -> bool {
        let address = self.address(file);
        let is_name = |name: &Value| self.types.is_textual(name.ty);
        let statement = match (procedure, rest) {
            ("reset" | "rewrite", [] | [_]) if rest.iter().all(is_name) => {
                self.open_file(procedure == "reset", file, rest.first())
            }
            ("get", []) => runtime::file_get(&address),
            ("put", []) => {
                self.need_buffer(file);
                self.put(file.ty, address.clone())
            }
            ("page", []) if file.ty == TEXT => runtime::page(&address),
            _ => return false,
        };
        self.emit(statement);
        self.after_change_of_file(file.ty, address);
        true
    }

    fn open_file(&mut self, is_for_reading: bool, file: &Value, name: Option<&Value>) -> Stmt {
        let address = self.shared_address(file);
        if let Some(name) = name {
            let [characters, count] = self.characters(name);
            self.emit(runtime::name_file(&address, characters, count));
        }
        let component_words = match file.ty {
            TEXT => 0,
            ty => self.types.words(ty) - FILE_HEAD,
        };
        match (is_for_reading, self.types.is_byte_file(file.ty)) {
            (true, true) => runtime::reset_bytes(address),
            (true, false) => runtime::reset(address, component_words),
            (false, true) => runtime::rewrite_bytes(address),
            (false, false) => runtime::rewrite(address, component_words),
        }
    }

    /// The statement that writes the buffer of a file with a type and an address.
    pub(super) fn put(&self, ty: TypeId, file: Expr) -> Stmt {
        if self.types.is_byte_file(ty) {
            runtime::put_byte(file)
        } else {
            runtime::file_put(file)
        }
    }
}
