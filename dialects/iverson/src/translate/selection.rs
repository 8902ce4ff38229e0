//! Subscripts and compressions, which can be read and specified.

use zam_backend::{Expr, Type};

use super::shape::{Dimensions, field};
use super::{Translated, Translator};
use crate::runtime::{self, COLUMNS, ROWS};
use crate::syntax::{Form, Term};

/// An array, and the positions of the rows and columns that are selected from it.
pub struct Selection {
    pub array: Expr,
    /// 0 for a vector.
    pub rows: Expr,
    pub columns: Expr,
}

impl Selection {
    fn compression([selector, array]: [Expr; 2], by_columns: bool) -> Selection {
        Selection {
            rows: runtime::compressed(&selector, &array, true, by_columns),
            columns: runtime::compressed(&selector, &array, false, by_columns),
            array,
        }
    }

    pub fn dimensions(&self) -> Dimensions {
        Dimensions {
            rows: runtime::selected_rows(&self.rows, &self.columns),
            columns: runtime::selected_columns(&self.rows, &self.columns),
        }
    }
}

impl Translator<'_> {
    /// The place of a component whose subscripts are scalars.
    pub(super) fn component(
        &mut self,
        array: &Term,
        subscripts: &[Option<Term>],
    ) -> Translated<Expr> {
        let mut indices = Vec::new();
        for subscript in subscripts.iter().flatten() {
            indices.push(self.number(subscript)?);
        }
        let whole = self.array(array, None)?;
        let address = match &indices[..] {
            [index] => runtime::component(index, whole),
            [row, column] => runtime::element(row, column, whole),
            _ => return Err(self.error(&array.span, "an array has one subscript or two")),
        };
        Ok(self.keep(address).load(Type::Real))
    }

    pub(super) fn selection(&mut self, term: &Term) -> Translated<Selection> {
        self.selection_from(term, None)
    }

    /// An array in the shape of a selection from a name, at any depth. It tells where each selected
    /// component lies in the name's own array.
    pub(super) fn places(&mut self, term: &Term) -> Translated<Expr> {
        let inner = term.selected_from().filter(|_| term.is_part_of_part());
        let places = match inner {
            Some(inner) => {
                let inner = self.places(inner)?;
                let selected = self.selection_from(term, Some(inner))?;
                runtime::gather(selected.array, selected.rows, selected.columns)
            }
            None => {
                let selected = self.selection(term)?;
                runtime::places_of(selected.array, selected.rows, selected.columns)
            }
        };
        Ok(self.keep(places))
    }

    /// `stand_in` takes the place of the array that the term selects from.
    fn selection_from(&mut self, term: &Term, stand_in: Option<Expr>) -> Translated<Selection> {
        let selection = match &term.form {
            Form::Index(array, subscripts) => {
                let array = stand_in.map_or_else(|| self.array(array, None), Ok)?;
                self.subscripted(array, subscripts)?
            }
            Form::Mixed {
                by_columns,
                operands,
                ..
            } => {
                let along = Dimensions::along(*by_columns);
                let sides = match stand_in {
                    Some(array) => [self.array(&operands[0], Some(along(&array)))?, array],
                    None => self.pair(&operands[0], &operands[1], [along, Dimensions::like])?,
                };
                Selection::compression(sides, *by_columns)
            }
            _ => return Err(self.error(&term.span, "this selects nothing")),
        };
        Ok(Selection {
            array: selection.array,
            rows: self.keep(selection.rows),
            columns: self.keep(selection.columns),
        })
    }

    fn subscripted(&mut self, array: Expr, subscripts: &[Option<Term>]) -> Translated<Selection> {
        let check = runtime::need_rank(&array, subscripts.len() as i64);
        self.builder.emit(check);
        // The last subscript is the column's.
        let mut positions = [Expr::from(0), Expr::from(0)];
        let sides = positions.iter_mut().zip([COLUMNS, ROWS]);
        for ((selected, side), subscript) in sides.zip(subscripts.iter().rev()) {
            let length = field(&array, side);
            let indices = match subscript {
                Some(term) => self.array(term, Some(Dimensions::square(length.clone())))?,
                None => 0.into(),
            };
            *selected = runtime::positions(indices, length, &array);
        }
        let [columns, rows] = positions;
        Ok(Selection {
            array,
            rows,
            columns,
        })
    }
}
