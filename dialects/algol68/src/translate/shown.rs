//! Identifiers and modes as the monitor shows them.

use zam_backend::{Expr, Field, Notation, Representation};
use zam_source::{Token, deeper};

use super::Translator;
use crate::modes::{
    COMPL, LONG_BITS, LONG_INT, LONG_LONG_BITS, LONG_LONG_REAL, Mode, ModeId, VOID,
};

impl Translator {
    /// Lets the monitor show a variable of the form, or what it points to, in the lines of the
    /// range in hand.
    pub(super) fn show(&mut self, source: &Token, variable: &Expr, mode: ModeId, is_address: bool) {
        let (Expr::Name(variable), false) = (variable, self.is_prelude) else {
            return;
        };
        let mut shown = self.representation(mode);
        if is_address {
            shown = self.description.represent(Representation::Indirect(shown));
        }
        let range = self.range().span.clone();
        let routine = &self.builder.routine().name;
        self.description
            .variable(Some(routine), variable, &source.text, shown);
        // The monitor knows the lines of a range only in the program's own file.
        if let (0, _) = self.source.origin(&source.span) {
            let lines = self.source.in_program(&range);
            self.description.confine_variable(&lines);
        }
    }

    /// Tells the monitor what the routine in hand yields, and at which address if it does not
    /// return it.
    pub(super) fn show_result(&mut self, mode: ModeId, address: Option<&Expr>) {
        if self.is_prelude || mode == VOID {
            return;
        }
        let shown = self.representation(mode);
        let routine = &self.builder.routine().name;
        match address {
            Some(Expr::Name(address)) => self.description.result_at(routine, address, shown),
            Some(_) => {}
            None => self.description.result(routine, shown),
        }
    }

    fn representation(&mut self, mode: ModeId) -> usize {
        if let Some(&known) = self.representations.get(&mode) {
            return known;
        }
        // The number comes first, since the mode may refer to itself.
        let number = self.description.reserve();
        self.representations.insert(mode, number);
        let representation = deeper(|| self.new_representation(mode));
        if mode == COMPL {
            self.description.notation(number, Notation::SignedPair);
        }
        self.description.define(number, representation);
        number
    }

    fn new_representation(&mut self, mode: ModeId) -> Representation {
        match self.modes[mode].clone() {
            _ if (LONG_INT..=LONG_LONG_REAL).contains(&mode) => Representation::LongNumber,
            _ if mode == LONG_BITS || mode == LONG_LONG_BITS => Representation::LongBits,
            Mode::Void => Representation::Opaque("EMPTY".into()),
            Mode::Real => Representation::Real,
            Mode::Bool => Representation::Named(vec!["FALSE".into(), "TRUE".into()]),
            Mode::Char => Representation::Character,
            Mode::Ref(target) => Representation::Pointer(self.representation(target)),
            Mode::Proc(..) | Mode::Boxed(_) | Mode::Channel | Mode::Format | Mode::Item(_) => {
                Representation::Opaque(self.modes.describe(mode))
            }
            Mode::Struct(_) => {
                let fields = self.modes.fields(mode).into_iter().map(|field| Field {
                    name: field.name.to_string(),
                    offset: field.offset as u32,
                    representation: self.representation(field.mode),
                });
                Representation::Record(fields.collect())
            }
            Mode::Union(members) => {
                let case = |member| (self.entry(member), self.representation(member));
                Representation::Tagged {
                    offset: 1,
                    cases: members.into_iter().map(case).collect(),
                }
            }
            Mode::Row { rank, element, .. } => {
                let descriptor = Representation::Described {
                    dimensions: rank as u32,
                    element: self.representation(element),
                };
                Representation::Indirect(self.description.represent(descriptor))
            }
            _ => Representation::Integer,
        }
    }
}
