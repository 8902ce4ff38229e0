//! `print` and `read` straight on the teleprinter and the data tape.

use zam_backend::runtime::put;
use zam_backend::{Type, assign};
use zam_source::Span;

use super::transput::{Item, Transput};
use super::value::Value;
use super::{Shape, Translated, Translator};
use crate::modes::{BOOL, CHAR, Direction, INT, LAYOUT, REAL, TEXT};
use crate::runtime;

impl Translator {
    pub(super) fn use_console(
        &mut self,
        routine: Transput,
        items: Vec<Item>,
        span: &Span,
    ) -> Translated {
        if routine.direction == Direction::Out {
            let values = self.coerce_all(items)?;
            values.into_iter().for_each(|value| self.print(value));
            return Ok(());
        }
        // Each name is worked out when those before it have been read.
        for (phrase, mode) in items {
            if let Shape::Value { .. } = phrase.shape {
                let value = self.convert(phrase, mode, false)?;
                self.read(value);
            } else {
                self.transput(routine, None, phrase, span)?;
            }
        }
        Ok(())
    }

    fn print(&mut self, value: Value) {
        let statement = match value.mode {
            INT => runtime::put_int(self.scalar(value)),
            REAL => runtime::put_real(self.scalar(value)),
            BOOL => runtime::put_bool(self.scalar(value)),
            CHAR | LAYOUT => put(self.scalar(value)),
            TEXT => runtime::put_string(self.scalar(value)),
            mode => runtime::put_value(self.address(&value), self.entry(mode)),
        };
        self.builder.emit(statement);
    }

    fn read(&mut self, value: Value) {
        if value.mode == LAYOUT {
            return self.builder.emit(runtime::get_layout(self.scalar(value)));
        }
        let target = self.referent(&value);
        let statement = match target.mode {
            INT => assign(target.address.word(0), runtime::get_int()),
            REAL => assign(target.address.load(Type::Real), runtime::get_real()),
            mode => runtime::get_value(target.address, self.entry(mode)),
        };
        self.builder.emit(statement);
    }
}
