//! The operations on whole rows. An operation by columns is the one by rows on the transposes.

use zam_backend::Expr;

use super::shape::{Dimensions, Hint, Offer};
use super::{Translated, Translator};
use crate::runtime;
use crate::syntax::{Mixed, Term};

impl Translator<'_> {
    pub(super) fn mixed(
        &mut self,
        operation: Mixed,
        by_columns: bool,
        operands: &[Term],
        hint: Hint,
    ) -> Translated<Expr> {
        let along = Dimensions::along(by_columns);
        let turned = |array: Expr| {
            if by_columns {
                runtime::transposed(array)
            } else {
                array
            }
        };
        let result = match (operation, operands) {
            (Mixed::Expand, [selector, array]) => {
                let offers = [|_: &Expr| Dimensions::unknown(), Dimensions::of_ones];
                let [selector, array] = self.pair(selector, array, offers)?.map(turned);
                runtime::expand(selector, array)
            }
            (Mixed::Catenate, [left, right]) => {
                let right = self.array(right, None)?;
                let left = self.array(left, None)?;
                runtime::catenate(turned(left), turned(right))
            }
            (Mixed::BaseValue, [radices, digits]) => {
                let offers = [along, Dimensions::like];
                let [radices, digits] = self.pair(radices, digits, offers)?.map(turned);
                runtime::base_value(radices, digits)
            }
            (Mixed::RotateLeft | Mixed::RotateRight, [places, array]) => {
                let array = self.array(array, hint)?;
                // Each row has its own number of places.
                let across = Dimensions::along(!by_columns);
                let places = self.array(places, Some(across(&array)))?;
                let is_right = operation == Mixed::RotateRight;
                runtime::rotate(turned(places), turned(array), is_right)
            }
            (Mixed::Mesh | Mixed::Mask, [left, selector, right]) => {
                let is_mask = operation == Mixed::Mask;
                let arrays = if self.need(selector) > self.need(left).min(self.need(right)) {
                    self.selector_last([left, selector, right], is_mask, along)?
                } else {
                    self.selector_first([left, selector, right], is_mask)?
                };
                let [left, selector, right] = arrays.map(turned);
                runtime::merge(left, selector, right, is_mask)
            }
            (Mixed::Representation, _) => {
                runtime::representation(turned(self.array(&operands[0], None)?))
            }
            _ => {
                let array = self.array(&operands[0], hint)?;
                runtime::longest_end(turned(array), operation == Mixed::Suffix)
            }
        };
        Ok(turned(result))
    }

    /// The operands of a mesh or mask whose selector takes its length from the other two.
    fn selector_last(
        &mut self,
        [left, selector, right]: [&Term; 3],
        is_mask: bool,
        along: Offer,
    ) -> Translated<[Expr; 3]> {
        let [left, right] = self.pair(left, right, [Dimensions::like; 2])?;
        let [left_length, right_length] = [&left, &right].map(|array| along(array).columns);
        let length = if is_mask {
            runtime::is_scalar(&left).choose(right_length, left_length)
        } else {
            left_length + right_length
        };
        let selector = self.array(selector, Some(Dimensions::square(length)))?;
        Ok([left, selector, right])
    }

    /// The operands of a mesh or mask whose selector offers dimensions to the other two.
    fn selector_first(
        &mut self,
        [left, selector, right]: [&Term; 3],
        is_mask: bool,
    ) -> Translated<[Expr; 3]> {
        let selector = self.array(selector, None)?;
        let all = Dimensions::like(&selector);
        let [for_left, for_right] = if is_mask {
            [all.clone(), all]
        } else {
            let ones = runtime::count_ones(&selector);
            [all.columns - &ones, ones].map(Dimensions::square)
        };
        let right = self.array(right, Some(for_right))?;
        let left = self.array(left, Some(for_left))?;
        Ok([left, selector, right])
    }
}
