//! The dimensions of arrays. A special vector or matrix may leave out its own, and then takes them
//! from another operand.

use zam_backend::{Constant, Expr};

use super::{Translated, Translator};
use crate::runtime::{self, COLUMNS, DATA, ROWS};
use crate::syntax::{Form, Mixed, Term};

/// What an operand with elided dimensions takes. A vector takes the columns.
#[derive(Clone)]
pub struct Dimensions {
    pub rows: Expr,
    pub columns: Expr,
}

/// The dimensions that the context offers, if it has any.
pub type Hint = Option<Dimensions>;

/// Gives the dimensions that an array offers to the other operand.
pub type Offer = fn(&Expr) -> Dimensions;

/// The address of an array's first component.
pub fn data(array: &Expr) -> Expr {
    array.clone() + DATA
}

/// A word of an array's head.
pub fn field(array: &Expr, field: Constant) -> Expr {
    (array.clone() + field).word(0)
}

impl Dimensions {
    pub fn square(length: Expr) -> Dimensions {
        Dimensions {
            rows: length.clone(),
            columns: length,
        }
    }

    /// An operand that takes these ends the run.
    pub fn unknown() -> Dimensions {
        Dimensions::square((-1).into())
    }

    pub fn like(array: &Expr) -> Dimensions {
        Dimensions {
            rows: field(array, ROWS),
            columns: field(array, COLUMNS),
        }
    }

    pub fn like_a_row(array: &Expr) -> Dimensions {
        Dimensions::square(field(array, COLUMNS))
    }

    pub fn like_a_column(array: &Expr) -> Dimensions {
        Dimensions::square(runtime::column_length(array))
    }

    /// As long as a selector has ones.
    pub fn of_ones(selector: &Expr) -> Dimensions {
        Dimensions::square(runtime::count_ones(selector))
    }

    /// For an operand that runs along each row, or along each column.
    pub fn along(by_columns: bool) -> Offer {
        if by_columns {
            Dimensions::like_a_column
        } else {
            Dimensions::like
        }
    }

    /// Those of an array. A scalar has none to offer, so then the context's own count.
    pub fn like_unless_scalar(array: &Expr, outer: &Hint) -> Dimensions {
        let outer = outer.clone().unwrap_or_else(Dimensions::unknown);
        let own = Dimensions::like(array);
        Dimensions {
            rows: runtime::is_scalar(array).choose(outer.rows, own.rows),
            columns: runtime::is_scalar(array).choose(outer.columns, own.columns),
        }
    }
}

/// How much a term depends on another for its dimensions. Terms are worked out in this order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Need {
    Nothing,
    /// It has an operand that fixes them, unless that turns out to be a scalar.
    Perhaps,
    Dimensions,
}

impl Translator<'_> {
    pub(super) fn need(&self, term: &Term) -> Need {
        match &term.form {
            Form::Special(_, _, dimensions) if dimensions.is_empty() => Need::Dimensions,
            Form::Basic(_, operands) => self.common_need(operands),
            Form::Mixed {
                operation,
                operands,
                ..
            } => match operation {
                Mixed::RotateLeft | Mixed::RotateRight => self.need(&operands[1]),
                Mixed::Prefix | Mixed::Suffix => self.need(&operands[0]),
                _ => Need::Nothing,
            },
            _ => Need::Nothing,
        }
    }

    /// That of operands which all have one shape, or are scalars.
    fn common_need(&self, operands: &[Term]) -> Need {
        let (mut most, mut least) = (Need::Nothing, Need::Dimensions);
        for operand in operands {
            let (need, kind) = (self.need(operand), self.kinds.of(operand));
            most = most.max(need);
            least = least.min(match need {
                Need::Nothing if kind.is_scalar() => Need::Dimensions,
                Need::Nothing if kind.may_be_scalar() => Need::Perhaps,
                _ => need,
            });
        }
        most.min(least)
    }

    /// Two operands. The right one is worked out first, unless it needs the left one's dimensions.
    pub(super) fn pair(
        &mut self,
        left: &Term,
        right: &Term,
        [for_left, for_right]: [Offer; 2],
    ) -> Translated<[Expr; 2]> {
        if self.need(right) > self.need(left) {
            let left = self.array(left, None)?;
            let right = self.array(right, Some(for_right(&left)))?;
            return Ok([left, right]);
        }
        let right = self.array(right, None)?;
        let left = self.array(left, Some(for_left(&right)))?;
        Ok([left, right])
    }
}
