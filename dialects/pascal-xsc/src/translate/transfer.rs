//! `read` and `write`. A call is taken apart into one for each item, whose formats become further
//! arguments.

use zam_backend::runtime::sign;
use zam_backend::{Expr, Stmt};

use super::{Translated, Translator};
use crate::runtime;
use crate::syntax::{Argument, Designator};
use crate::types::{BOOLEAN, CHAR, FILE_HEAD, INTEGER, Kind, MAXINT, REAL, TEXT, TypeId};
use crate::value::{Access, Value};

const INTEGER_COLUMNS: i64 = 11;
/// The way in which `write_fixed` rounds a half away from zero.
const HALF_AWAY_FROM_ZERO: i64 = 2;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Direction {
    Read,
    Write,
}

impl Direction {
    /// The file that is meant where none is named.
    fn standard_file(self) -> &'static str {
        match self {
            Direction::Read => "input",
            Direction::Write => "output",
        }
    }
}

impl Translator<'_> {
    /// Whether a name is one of the four standard procedures. It is not if it is declared as one
    /// that does not take a file first, and so is called like any other.
    pub(super) fn is_transfer(&self, name: &str) -> bool {
        if !matches!(name, "read" | "readln" | "write" | "writeln") || !self.is_standard(name) {
            return false;
        }
        self.candidates(name).first().is_none_or(|latest| {
            let parameters = &latest.signature.parameters;
            let takes_file = parameters.len() > 1 && self.types.has_file(parameters[0].ty);
            takes_file || latest.signature.is_faulty()
        })
    }

    /// A call of one of them.
    pub(super) fn transfer(&mut self, call: &Designator) -> Translated {
        let name = &call.name;
        let (direction, standard_file) = if name.text.starts_with("read") {
            (Direction::Read, runtime::input_file())
        } else {
            (Direction::Write, runtime::output_file())
        };
        let mut file = Value::stored(TEXT, standard_file, Access::Variable, &name.span);
        let mut items = call.argument_list();
        let mut first_item = None;
        if let [first, rest @ ..] = items {
            // If it is faulty it may be a file, whose type would say which items are right.
            let value = self
                .operand(&first.value)
                .map_err(|failure| self.check_rest(failure, rest.iter().map(|item| &item.value)))?;
            if matches!(self.types.kind(value.ty), Kind::File(_)) {
                self.refuse_formats(first)?;
                (file, items) = (self.fixed(&value), rest);
            } else {
                first_item = Some(value);
            }
        }
        if items.len() == call.argument_list().len() {
            self.check_is_program_parameter(direction.standard_file(), &name.span);
        }
        self.each(items, |this, item| {
            let value = first_item
                .take()
                .map_or_else(|| this.operand(&item.value), Ok)?;
            this.item(direction, &file, value, item)
        })?;
        if name.text.ends_with("ln") {
            self.line_end(direction, &file)?;
        } else if items.is_empty() {
            return Err(self.error(&name.span, format!("{} needs something to {0}", name.text)));
        }
        let address = self.address(&file);
        self.after_change_of_file(file.ty, address);
        Ok(())
    }

    fn line_end(&mut self, direction: Direction, file: &Value) -> Translated {
        if file.ty != TEXT {
            return Err(self.wrong_type(file, "a text file, as only that has lines"));
        }
        let file = self.address(file);
        self.emit(match direction {
            Direction::Read => runtime::read_line_end(file),
            Direction::Write => runtime::write_line_end(file),
        });
        Ok(())
    }

    /// A declared procedure that needs no conversion comes first, then the standard one, and then a
    /// declared one that does.
    fn item(
        &mut self,
        direction: Direction,
        file: &Value,
        value: Value,
        item: &Argument,
    ) -> Translated {
        let mut span = value.span.clone();
        let mut arguments = vec![file.clone(), value];
        for (_, format) in &item.formats {
            let format = self.expression(format)?;
            span.end = format.span.end;
            arguments.push(format);
        }
        let procedure = match direction {
            Direction::Read => "read",
            Direction::Write => "write",
        };
        let chosen = self
            .matching()
            .choose(&self.candidates(procedure), &arguments);
        let is_exact = chosen.as_ref().is_some_and(|chosen| chosen.is_exact);
        let (item, formats) = (&arguments[1], &arguments[2..]);
        if !is_exact && self.standard_item(direction, file, item, formats)? {
            if file.ty == TEXT {
                self.check_text_item(direction == Direction::Read, item, formats);
            }
            match direction {
                Direction::Read => self.flow.assign(item),
                Direction::Write => self.flow.read(item, &self.types),
            }
            return Ok(());
        }
        match chosen {
            Some(chosen) => self.call(&chosen.routine, &arguments, &span).map(drop),
            None => Err(self.no_match(procedure, &span, &arguments)),
        }
    }

    /// Returns whether the standard procedure takes such an item.
    fn standard_item(
        &mut self,
        direction: Direction,
        file: &Value,
        item: &Value,
        formats: &[Value],
    ) -> Translated<bool> {
        if formats
            .iter()
            .any(|format| self.types.base(format.ty) != INTEGER)
        {
            return Ok(false);
        } else if direction == Direction::Read {
            self.changeable(item)?;
        }
        let address = self.address(file);
        let formats: Vec<Expr> = formats.iter().map(|format| self.format(format)).collect();
        match (direction, self.types.kind(file.ty)) {
            (Direction::Read, _) if file.ty == TEXT => self.read_text(address, item, &formats),
            (Direction::Write, _) if file.ty == TEXT => {
                let statement = self.write_text(address, item, &formats);
                Ok(statement.map(|statement| self.emit(statement)).is_some())
            }
            (_, &Kind::File(component)) if formats.is_empty() => {
                self.component_item(direction, file, component, item)?;
                Ok(true)
            }
            _ => Ok(false),
        }
    }

    /// The standard has no use for a width or a number of decimals below 1.
    fn format(&self, format: &Value) -> Expr {
        if self.unit.strict {
            self.within(
                self.scalar(format),
                1,
                MAXINT,
                "the width or number of decimals",
            )
        } else {
            self.scalar(format)
        }
    }

    /// An item of a typed file goes through its buffer.
    fn component_item(
        &mut self,
        direction: Direction,
        file: &Value,
        ty: TypeId,
        item: &Value,
    ) -> Translated {
        let (file_type, file) = (file.ty, self.address(file));
        let buffer = Value::stored(ty, file.clone() + FILE_HEAD, Access::Variable, &item.span);
        if direction == Direction::Read {
            if self.unit.strict {
                self.emit(runtime::need_more(&file));
            }
            self.emit(Stmt::Do(runtime::file_buffer(&file)));
            self.store(item, &buffer)?;
            self.emit(runtime::file_get(file));
        } else {
            self.store(&buffer, item)?;
            self.emit(self.put(file_type, file));
        }
        Ok(())
    }

    /// The format of a real is its direction of rounding.
    fn read_text(&mut self, file: Expr, variable: &Value, formats: &[Expr]) -> Translated<bool> {
        let ty = self.types.base(variable.ty);
        let value = match (ty, formats) {
            (INTEGER, []) => runtime::read_integer(file),
            (CHAR, []) => runtime::read_character(file),
            (REAL, []) => runtime::read_real(file, sign(0)),
            (REAL, [way]) => runtime::read_real(file, sign(way)),
            (_, []) if self.types.is_string(ty) => {
                let string = self.address(variable);
                self.emit(runtime::read_string(file, string, self.capacity(variable)));
                return Ok(true);
            }
            _ => return Ok(false),
        };
        self.store(variable, &Value::computed(ty, value, &variable.span))?;
        Ok(true)
    }

    /// The formats are the width, the decimals and the direction of rounding. 0 leaves each open.
    fn write_text(&mut self, file: Expr, item: &Value, formats: &[Expr]) -> Option<Stmt> {
        let [width, decimals, way] =
            [0, 1, 2].map(|place| formats.get(place).cloned().unwrap_or(Expr::Word(0)));
        let (ty, value) = (self.types.base(item.ty), self.scalar(item));
        Some(match (ty, formats.len()) {
            (INTEGER, 0) => runtime::write_integer(file, value, INTEGER_COLUMNS),
            (INTEGER, 1) => runtime::write_integer(file, value, width),
            (REAL, 1) if self.unit.iso => runtime::write_floating(file, value, width, way),
            (REAL, 2) if self.unit.iso => {
                runtime::write_fixed(file, value, width, decimals, HALF_AWAY_FROM_ZERO)
            }
            (REAL, ..=3) => runtime::write_real(file, value, width, decimals, way),
            (BOOLEAN, ..=1) => runtime::write_boolean(file, value, width),
            (CHAR, 0) => runtime::write_character(file, value),
            (_, ..=1) if self.dense_string(ty).is_some() => {
                runtime::write_packed(file, self.address(item), self.dense_string(ty)?, width)
            }
            (_, ..=1) if self.types.is_textual(ty) => {
                let [characters, count] = self.characters(item);
                runtime::write_characters(file, characters, count, width)
            }
            _ => return None,
        })
    }
}
