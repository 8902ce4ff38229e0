//! The denotations of numbers, and widening.

use zam_backend::{Expr, Item, Type, name};
use zam_source::Span;

use super::value::{Form, Value};
use super::{Translated, Translator};
use crate::modes::{
    BITS, BYTES, COMPL, INT, LONG_BITS, LONG_BYTES, LONG_COMPL, LONG_INT, LONG_LONG_BITS,
    LONG_LONG_COMPL, LONG_LONG_INT, LONG_LONG_REAL, LONG_REAL, ModeId, REAL,
};
use crate::syntax::Number;
use crate::{denotation, runtime};

const BYTES_WIDTH: i64 = 32;
const LONG_BYTES_WIDTH: i64 = 256;

/// The value of a denotation as INT, REAL or BITS, if it fits.
fn plain(text: &str, mode: ModeId) -> Option<Expr> {
    let word = |value: u128| {
        let value = i64::try_from(value).ok()?;
        (value <= zam_emulator::Size::Long.largest()).then_some(Expr::Word(value))
    };
    match mode {
        INT => word(text.parse().ok()?),
        BITS => word(denotation::bits(text)?),
        // It may begin with its point.
        _ => zam_backend::decimal_real(&format!("0{text}"), 0).map(Expr::real),
    }
}

/// Why a denotation that has become LONG is not of the plain mode.
pub fn limit_of(mode: ModeId) -> Option<&'static str> {
    Some(match mode {
        LONG_INT | LONG_LONG_INT => "this is above max int, 34359738367",
        LONG_REAL | LONG_LONG_REAL => "this is above max real",
        LONG_BITS => "BITS are up to 35 binary digits",
        _ => return None,
    })
}

impl Translator {
    /// As in Genie, a denotation that is too large for its length takes the next that will do.
    pub(super) fn number(&mut self, number: &Number, span: &Span) -> Translated<Value> {
        let text = &number.text;
        let lengths = if text.contains('r') {
            [BITS, LONG_BITS, LONG_LONG_BITS]
        } else if text.contains(['.', 'e']) {
            [REAL, LONG_REAL, LONG_LONG_REAL]
        } else {
            [INT, LONG_INT, LONG_LONG_INT]
        };
        let mut limit = String::new();
        for (length, mode) in lengths.into_iter().enumerate().skip(number.length) {
            let value = match length {
                0 => plain(text, mode).ok_or_else(String::new),
                _ => self.long_constant(text, mode),
            };
            match value {
                Ok(value) => {
                    return Ok(Value {
                        digits: (number.length == 0).then(|| text.clone()),
                        ..Value::settled(mode, [value])
                    });
                }
                Err(why) => limit = why,
            }
        }
        Err(self.error(span, limit))
    }

    fn long_constant(&mut self, text: &str, mode: ModeId) -> Result<Expr, String> {
        let words = denotation::words(text, mode, self.features.long_long_limbs)?;
        if let [small] = words[..] {
            return Ok(small.into());
        }
        let table = self.builder.fresh("long");
        let words = words.into_iter().map(Expr::Word).collect();
        self.builder
            .add(Item::Table(table.clone(), Type::Word, words));
        Ok(name(&table))
    }

    /// One step of widening. A denotation keeps all its digits, so that 0.1 is a tenth at any
    /// length.
    pub(super) fn widen(&mut self, value: Value, to: ModeId) -> Value {
        if let COMPL | LONG_COMPL | LONG_LONG_COMPL = to {
            return self.widen_to_complex(value, to);
        }
        if let (LONG_INT | LONG_REAL | LONG_BITS, Some(digits)) = (to, &value.digits)
            && let Ok(constant) = self.long_constant(digits, to)
        {
            return Value::settled(to, [constant]);
        }
        let (from, origin) = (value.mode, value.origin);
        let narrow = self.scalar(value);
        let in_place = |wide| Value::new(to, Form::Parts(vec![wide]), origin);
        let called = match (from, to) {
            (INT, REAL) => return in_place(narrow.convert(Type::Real)),
            (INT, _) => runtime::long_of_int(narrow),
            (REAL, _) => runtime::long_of_real(narrow),
            (BITS, LONG_BITS) => runtime::long_of_bits(narrow),
            // The longer modes have one form.
            (_, LONG_REAL | LONG_LONG_INT | LONG_LONG_REAL | LONG_LONG_BITS) => {
                return in_place(narrow);
            }
            (BITS, _) => runtime::bits_row(narrow),
            (BYTES, _) => runtime::bytes_row(narrow, BYTES_WIDTH),
            (LONG_BYTES, _) => runtime::bytes_row(narrow, LONG_BYTES_WIDTH),
            _ => runtime::long_bits_row(narrow),
        };
        self.computed(to, called)
    }

    /// Of a real, whose imaginary part stays zero, or of a shorter complex number.
    fn widen_to_complex(&mut self, value: Value, to: ModeId) -> Value {
        let complex = self.skip(to);
        let address = self.address(&complex);
        let narrow_fields = self.modes.fields(value.mode);
        if narrow_fields.is_empty() {
            self.store(&address, &value);
        }
        for (narrow, wide) in narrow_fields.into_iter().zip(self.modes.fields(to)) {
            let place = Form::At(self.address(&value) + narrow.offset);
            let part = self.widen(Value::new(narrow.mode, place, value.origin), wide.mode);
            self.store(&(address.clone() + wide.offset), &part);
        }
        complex
    }
}
