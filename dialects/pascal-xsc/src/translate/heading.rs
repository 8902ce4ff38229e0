//! From the heading of a routine to its signature. A faulty type in it becomes the unknown one.

use std::rc::Rc;

use zam_source::Failure;

use super::{Translated, Translator};
use crate::symbols::{Parameter, Passing, Signature};
use crate::syntax::{Heading, Outcome, ParameterType, ResultType, Section};
use crate::types::{Kind, TypeId, UNKNOWN};

impl Translator<'_> {
    /// What a call must know of a heading.
    pub(super) fn signature(&mut self, heading: &Heading) -> Signature {
        let mut parameters = Vec::new();
        for section in &heading.sections {
            self.formal_section(section, &mut parameters);
        }
        self.check_formal_names(heading);
        let result = match &heading.result {
            Outcome::None => None,
            Outcome::LeftOut(_) if self.frames.awaits(&heading.name.text) => None,
            Outcome::LeftOut(_) if self.scopes.is_doubtful(&heading.name.text) => {
                Some(Err(Failure::AlreadyReported))
            }
            Outcome::LeftOut(semicolon) => Some(Err(self.expected("`:`", semicolon))),
            Outcome::Typed(result) => Some(self.result_type(result)),
        };
        let result = result.map(|ty| self.note(ty).unwrap_or(UNKNOWN));
        Signature { parameters, result }
    }

    /// The bounds of a dynamic result are translated with the body, where the parameters are known.
    fn result_type(&mut self, ResultType { name, denoter }: &ResultType) -> Translated<TypeId> {
        let ty = self.type_name(name)?;
        if self.types.scalar(ty).is_none() && !self.types.has_file(ty) {
            let message = "in ISO Pascal a function's result is a simple value or a pointer";
            self.violation(&name.span, "6.6.2", message);
        }
        if self.types.has_file(ty) {
            Err(self.error(&name.span, "a result cannot hold a file"))
        } else if self.types.is_string(ty) {
            self.denoter(denoter.as_ref().map_err(Clone::clone)?, None)
        } else {
            Ok(ty)
        }
    }

    fn formal_section(&mut self, section: &Section, parameters: &mut Vec<Parameter>) {
        match section {
            Section::Routine(heading) => {
                self.check_formals_differ(heading);
                parameters.push(Parameter {
                    passing: Passing::Routine(Rc::new(self.signature(heading))),
                    ty: UNKNOWN,
                    continues_section: false,
                });
            }
            Section::Data { is_var, names, ty } => {
                let ty = self.parameter_type(ty);
                let ty = self.note(ty).unwrap_or(UNKNOWN);
                if self.types.has_file(ty) && !is_var {
                    self.report(&names[0].span, "a file can only be a var parameter");
                }
                let passing = if *is_var {
                    Passing::Var
                } else {
                    Passing::Value
                };
                parameters.extend((0..names.len()).map(|place| Parameter {
                    passing: passing.clone(),
                    ty,
                    continues_section: place > 0,
                }));
            }
        }
    }

    /// A conformant array is a dynamic one whose bounds have names.
    fn parameter_type(&mut self, ty: &ParameterType) -> Translated<TypeId> {
        let (ParameterType::Plain(element) | ParameterType::Conformant(_, element)) = ty;
        let indices = self.each(ty.ranges(), |this, range| {
            this.ordinal_denoter(&range.denoter)
        });
        let mut element = self.denoter(element, None)?;
        for (index, range) in indices?.into_iter().zip(ty.ranges()).rev() {
            let kind = Kind::Dynamic { index, element };
            element = self.types.add_structure(kind, range.packed);
            self.try_to_pack(element, &range.denoter.span);
        }
        Ok(element)
    }
}
