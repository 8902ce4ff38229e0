//! `pack` and `unpack`.

use zam_backend::{Expr, Stmt, Type, name};

use super::{Translated, Translator};
use crate::value::{Value, View};

/// Which way the elements go.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Towards {
    Packed,
    Unpacked,
}

impl Translator<'_> {
    /// Copies between a packed array and the part of another from `start` on. Returns whether the
    /// arrays are such.
    pub(super) fn pack(
        &mut self,
        [unpacked, start, packed]: [&Value; 3],
        towards: Towards,
    ) -> Translated<bool> {
        let types = &self.types;
        let (Some((index, element)), Some((_, packed_element))) =
            (types.array(unpacked.ty), types.array(packed.ty))
        else {
            return Ok(false);
        };
        let have_one_element = element == packed_element && !types.has_file(element);
        let are_both_packed = types.is_packed(unpacked.ty);
        if !have_one_element
            || !types.is_packed(packed.ty)
            || are_both_packed && !types.is_dynamic(unpacked.ty)
        {
            return Ok(false);
        } else if are_both_packed {
            let message = "in ISO Pascal this array must not be packed";
            self.violation(&unpacked.span, "6.6.5.4", message);
        }
        self.changeable(if towards == Towards::Packed {
            packed
        } else {
            unpacked
        })?;

        let [whole, part] = [unpacked, packed].map(|array| {
            let array = self.fixed(array);
            self.view(&array, 1)
        });
        let (bounds, span) = (&whole.dimensions[0], part.dimensions[0].span());
        let start = self.converted(self.types.base(index), start)?;
        let last_start = bounds.high.clone() - span.clone();
        let start = self.within(start, &bounds.low, last_start, "the first subscript");
        let skipped = self.keep(start - bounds.low.clone(), Type::Word);

        let counter = self.builder.fresh("place");
        let (round, stored) = self.code_of(|this| {
            let own = this.element_of(packed, part, name(&counter));
            let other = this.element_of(unpacked, whole, name(&counter) + skipped);
            match towards {
                Towards::Packed => this.store(&own, &other),
                Towards::Unpacked => this.store(&other, &own),
            }
        });
        self.builder
            .emit_all(Stmt::count(&counter, 0.into(), span, round));
        stored.map(|()| true)
    }

    fn element_of(&mut self, array: &Value, view: View, distance: Expr) -> Value {
        let form = self.element_at(array.ty, view, distance);
        Value::new(
            self.types.inside(array.ty, 1),
            form,
            array.access,
            &array.span,
        )
    }
}
