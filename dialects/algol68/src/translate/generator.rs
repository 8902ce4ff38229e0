//! The code that gives a new variable its rows and its first value.

use std::rc::Rc;

use zam_backend::runtime::{fill, generate};
use zam_backend::{Expr, Type, Variable, assign, name, perform};
use zam_source::{Failure, Token, deeper};

use super::value::{FEW_WORDS, Origin, Referent, Value, Vector};
use super::{Translated, Translator};
use crate::modes::{INT, ModeId};
use crate::runtime::{self, descriptor};
use crate::syntax::{BoundPair, Declarer, DeclarerKind, Unit};

/// What a declarer needs before it can generate.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Bounds {
    /// Its rows are all empty.
    None,
    Written,
    Lacking,
}

/// Whether a flexible row starts without elements: `[]`, `[0]` or `[1:0]`.
fn is_empty([low, high]: &BoundPair) -> bool {
    let is = |bound: &Unit, value: i64| bound.small_int() == Some(value);
    let starts_at_one = low.as_ref().is_none_or(|low| is(low, 1));
    high.as_ref()
        .is_none_or(|high| starts_at_one && is(high, 0))
}

impl Translator {
    pub(super) fn bounds_of(&mut self, declarer: &Declarer) -> Translated<Bounds> {
        match &declarer.kind {
            DeclarerKind::Indicant(tag) => self.bounds_of_indicant(tag),
            DeclarerKind::Struct(fields) => {
                let mut most = Bounds::None;
                for (_, field) in fields {
                    most = most.max(self.bounds_of(field)?);
                }
                Ok(most)
            }
            DeclarerKind::Row {
                is_flexible,
                bounds,
                element,
            } => Ok(if *is_flexible && bounds.iter().all(is_empty) {
                Bounds::None
            } else if bounds.iter().any(|[_, high]| high.is_none()) {
                Bounds::Lacking
            } else {
                self.bounds_of(element)?.max(Bounds::Written)
            }),
            _ => Ok(Bounds::None),
        }
    }

    fn bounds_of_indicant(&mut self, tag: &Token) -> Translated<Bounds> {
        let (range, indicant) = self.indicant(tag)?;
        let (None, Some(declarer)) = (indicant.bounds, indicant.declarer) else {
            return Ok(indicant.bounds.unwrap_or(Bounds::None));
        };
        let bounds = deeper(|| self.bounds_of(&declarer))?;
        let indicants = &mut self.ranges[range].indicants;
        indicants.entry(tag.text.clone()).or_default().bounds = Some(bounds);
        Ok(bounds)
    }

    /// New words of the heap for a value.
    pub(super) fn heap_block(&mut self, mode: ModeId) -> Expr {
        let contents = self.modes.contents(mode);
        generate(contents.words, contents.holds_addresses())
    }

    /// A local generator takes its words from the heap too, and differs only in scope.
    pub(super) fn generator(&mut self, declarer: &Declarer, on_heap: bool) -> Translated<Value> {
        let mode = self.mode_of(declarer)?;
        self.refuse_void(mode, declarer)?;
        let block = self.heap_block(mode);
        let address = self.kept_word(block);
        self.generate(declarer, &address)?;
        let scope = if on_heap {
            0.into()
        } else {
            self.local_scope()
        };
        let referent = Referent {
            mode,
            address,
            scope,
        };
        Ok(self.name_of(referent, Origin::Settled))
    }

    /// Gives the words at an address their first value.
    pub(super) fn generate(&mut self, declarer: &Declarer, address: &Expr) -> Translated {
        let mode = self.mode_of(declarer)?;
        let needs = self.bounds_of(declarer)?;
        if needs == Bounds::Lacking {
            let message = "a row needs its bounds where it is generated";
            return Err(self.error(&declarer.span, message));
        }
        match &declarer.kind {
            _ if needs == Bounds::None => self.blank(address, mode),
            DeclarerKind::Indicant(tag) => self.call_maker(tag, address)?,
            DeclarerKind::Struct(fields) => {
                for ((_, own), field) in fields.iter().zip(self.modes.fields(mode)) {
                    self.generate(own, &(address.clone() + field.offset))?;
                }
            }
            DeclarerKind::Row {
                bounds, element, ..
            } => {
                let row = self.new_row(mode, bounds, element, None)?;
                self.builder.emit(assign(address.clone().word(0), row));
            }
            _ => self.blank(address, mode),
        }
        Ok(())
    }

    /// The cells for a variable's row, if it has one dimension and a small written lower bound.
    pub(super) fn vector_cells(&mut self, declarer: &Declarer) -> Option<Rc<Vector>> {
        let DeclarerKind::Row {
            is_flexible: false,
            bounds,
            ..
        } = &declarer.kind
        else {
            return None;
        };
        let [[low, Some(_)]] = &bounds[..] else {
            return None;
        };
        let low = match low.as_ref().map(Unit::small_int) {
            None => 1,
            Some(Some(low @ 0..=1)) => low,
            Some(_) => return None,
        };
        let [high, first] = ["high", "first"].map(|stem| self.cells(stem, 1).word(0));
        Some(Rc::new(Vector { low, high, first }))
    }

    /// Generates such a row, and fills its cells.
    pub(super) fn generate_vector(
        &mut self,
        declarer: &Declarer,
        address: &Expr,
        vector: &Vector,
    ) -> Translated {
        let is_complete = self.bounds_of(declarer)? == Bounds::Written;
        let (
            true,
            DeclarerKind::Row {
                bounds, element, ..
            },
        ) = (is_complete, &declarer.kind)
        else {
            return self.generate(declarer, address);
        };
        let mode = self.mode_of(declarer)?;
        let row = self.new_row(mode, bounds, element, Some(&vector.high))?;
        let held = address.clone().word(0);
        self.builder.emit(assign(held.clone(), row));
        self.builder
            .emit(assign(vector.first.clone(), held.word(descriptor::FIRST)));
        Ok(())
    }

    /// `high` is a further cell for the upper bound.
    fn new_row(
        &mut self,
        mode: ModeId,
        bounds: &[BoundPair],
        element: &Declarer,
        high: Option<&Expr>,
    ) -> Translated<Expr> {
        // A descriptor with only its bounds, and so without the last stride.
        let words = descriptor::DIMENSION_WORDS * bounds.len() as i64;
        let shape = self.builder.scratch(words as u32);
        for (dimension, pair) in (0..).zip(bounds) {
            for (bound, field) in pair.iter().zip([descriptor::LOW, descriptor::HIGH]) {
                let mut value = match bound {
                    Some(bound) => self.meek(bound, INT)?,
                    None => 1.into(),
                };
                if let Some(high) = high.filter(|_| field == descriptor::HIGH) {
                    self.builder.emit(assign(high.clone(), value));
                    value = high.clone();
                }
                let place = descriptor::DIMENSION_WORDS * dimension + field;
                self.builder.emit(assign(shape.clone().word(place), value));
            }
        }
        // The bounds of an element are worked out once, and each element is a copy.
        let element_mode = self.modes[mode].parts()[0];
        let mut pattern = 0.into();
        if self.modes.contents(element_mode).has_rows {
            pattern = self.temporary(element_mode);
            self.generate(element, &pattern)?;
        }
        Ok(runtime::new_row(shape, self.entry(mode), pattern))
    }

    /// Makes the words at an address zeros and empty rows.
    pub(super) fn blank(&mut self, address: &Expr, mode: ModeId) {
        let contents = self.modes.contents(mode);
        if contents.has_rows {
            let entry = self.entry(mode);
            self.builder.emit(runtime::blank(address, entry));
        } else if contents.words > FEW_WORDS {
            self.builder.emit(fill(address, 0, contents.words));
        } else {
            let clear = |offset| assign(address.clone().word(offset), 0);
            self.builder.emit_all((0..contents.words).map(clear));
        }
    }

    /// A mode's bounds are worked out anew for each variable, in the range of its declaration.
    pub(super) fn define_maker(&mut self, tag: &Token, declarer: &Declarer) -> Translated {
        let Some(maker) = self.indicant(tag)?.1.maker else {
            return Ok(());
        };
        let at = self.builder.fresh("at");
        self.define(&maker, &tag.text, &declarer.span, |translator| {
            let parameter = Variable::new(&at, Type::Word);
            translator.builder.routine().parameters.push(parameter);
            translator.locate(&declarer.span, false);
            translator.generate(declarer, &name(&at))
        })?;
        Ok(())
    }

    fn call_maker(&mut self, tag: &Token, address: &Expr) -> Translated {
        let (range, indicant) = self.indicant(tag)?;
        self.note_use(range);
        let declared_at = indicant.declarer.map_or(0, |own| own.span.start);
        self.ranges[range].is_out_of_order |= tag.span.start < declared_at;
        let maker = indicant.maker.ok_or(Failure::AlreadyReported)?;
        let arguments = [self.level_of_call(), address.clone()];
        self.builder.emit(perform(&maker, arguments));
        Ok(())
    }
}
