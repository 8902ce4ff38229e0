//! What may be handed to which parameter. The arguments fit by the translation's own rules.

use zam_source::Span;

use crate::symbols::{Callable, Parameter, Passing, Signature};
use crate::translate::Translator;
use crate::types::{Kind, REAL, TypeId, Types};
use crate::value::Value;

/// Whether two conformant arrays are written alike. Other types must be the same.
fn are_equivalent(types: &Types, one: TypeId, other: TypeId) -> bool {
    let index = |schema: TypeId| types.array(schema).map(|parts| parts.0);
    let levels = types.levels(one).zip(types.levels(other));
    let mut differing = levels.take_while(|(one, other)| one != other);
    differing.all(|(one, other)| {
        types.is_dynamic(one) && index(one) == index(other) && !types.differ_in_packing(one, other)
    })
}

/// Whether two parameter lists match section by section.
fn are_congruous(types: &Types, one: &Signature, other: &Signature) -> bool {
    let mut pairs = one.parameters.iter().zip(&other.parameters);
    pairs.all(|(one, other)| match (&one.passing, &other.passing) {
        (Passing::Routine(one), Passing::Routine(other)) => are_congruous(types, one, other),
        _ => {
            one.continues_section == other.continues_section
                && are_equivalent(types, one.ty, other.ty)
        }
    })
}

impl Translator<'_> {
    /// For a call of a routine that has a heading.
    pub(crate) fn check_arguments(&mut self, routine: &Callable, arguments: &[Value]) {
        if !self.unit.iso {
            return;
        }
        if let ("round" | "trunc", true, [only]) = (&*routine.name, routine.is_built_in, arguments)
            && only.ty != REAL
        {
            let message = format!("in ISO Pascal {} takes only a real", routine.name);
            self.violation(&only.span, "6.6.6.3", message);
        }
        let pairs = routine.signature.parameters.iter().zip(arguments);
        for (place, (parameter, argument)) in pairs.enumerate() {
            self.check_argument(parameter, argument);
            if parameter.continues_section && self.types.is_dynamic(parameter.ty) {
                self.check_share_a_type(&arguments[place - 1], argument);
            }
        }
    }

    fn check_argument(&mut self, parameter: &Parameter, argument: &Value) {
        let span = &argument.span;
        match &parameter.passing {
            Passing::Routine(signature) => self.check_routine_argument(signature, argument),
            Passing::Var if argument.standing.is_tag() => {
                let message = "in ISO Pascal a tag cannot be a var parameter";
                self.violation(span, "6.6.3.3", message);
            }
            Passing::Var if argument.standing.is_in_packed => {
                let message =
                    "in ISO Pascal a component of a packed variable cannot be a var parameter";
                self.violation(span, "6.6.3.3", message);
            }
            Passing::Value if self.types.is_dynamic(argument.ty) => {
                let message = "in ISO Pascal a conformant array cannot be handed on by value";
                self.violation(span, "6.6.3.7.2", message);
            }
            Passing::Value if !self.types.is_dynamic(parameter.ty) => {
                self.check_compatible(parameter.ty, argument);
            }
            _ => {}
        }
        if self.types.is_dynamic(parameter.ty) {
            self.check_conformable(parameter.ty, argument);
        }
    }

    fn check_routine_argument(&mut self, wanted: &Signature, argument: &Value) {
        let Some(routine) = self.matching().handed(wanted, argument) else {
            return;
        };
        if routine.is_built_in {
            let message = "in ISO Pascal a predefined routine cannot be an argument";
            self.violation(&argument.span, "6.6.3.5", message);
        } else if !are_congruous(&self.types, wanted, &routine.signature) {
            let message = "in ISO Pascal the two parameter lists must match section by section";
            self.violation(&argument.span, "6.6.3.6", message);
        }
    }

    fn check_conformable(&mut self, schema: TypeId, array: &Value) {
        let types = &self.types;
        let rank = types.dynamic_rank(schema);
        let differs = |level: usize| {
            types.differ_in_packing(types.inside(schema, level), types.inside(array.ty, level))
        };
        let message = if (0..rank).any(differs) {
            "in ISO Pascal a conformant array and its argument are both packed, or neither is"
        } else if types.inside(schema, rank) != types.inside(array.ty, rank) {
            "in ISO Pascal a conformant array and its argument have the same type of elements"
        } else {
            return;
        };
        self.violation(&array.span, "6.6.3.8", message);
    }

    fn check_share_a_type(&mut self, earlier: &Value, argument: &Value) {
        // Each quoted text has a type of its own here.
        let are_like_texts = [earlier, argument].iter().any(|own| own.is_constant())
            && self.types.compatible(earlier.ty, argument.ty);
        if earlier.ty != argument.ty && !are_like_texts {
            let message = "in ISO Pascal the arguments for one conformant section have one type";
            self.violation(&argument.span, "6.6.3.7.1", message);
        }
    }

    /// For a call of a standard routine that has no heading.
    pub(crate) fn check_standard_call(&mut self, routine: &str, arguments: &[Value], span: &Span) {
        match (routine, arguments) {
            ("eof" | "eoln", []) => self.check_is_program_parameter("input", span),
            ("page", []) => self.check_is_program_parameter("output", span),
            ("reset" | "rewrite", [_, name]) => {
                let message = format!("in ISO Pascal {routine} takes no name of a file");
                self.violation(&name.span, "6.6.5.2", message);
            }
            ("new" | "dispose", [pointer, tags @ ..]) => {
                if let Kind::Pointer(target) = *self.types.kind(pointer.ty) {
                    self.selected_variant(target, tags);
                }
            }
            _ => {}
        }
    }

    /// The number of the innermost variant that the tags of `new` or `dispose` choose.
    pub(crate) fn selected_variant(&mut self, record: TypeId, tags: &[Value]) -> Option<usize> {
        let variants = self.types.variants(record);
        let mut selected = None;
        for tag in tags {
            let Some(part) = variants.part_in(selected) else {
                self.violation(
                    &tag.span,
                    "6.6.5.3",
                    "there is no variant part for this constant",
                );
                return None;
            };
            let fits = self.types.compatible(variants.parts[part].tag_type, tag.ty);
            selected = variants.chosen_by(part, tag.ordinal()?).filter(|_| fits);
            if selected.is_none() {
                self.violation(&tag.span, "6.6.5.3", "no variant has this constant");
                return None;
            }
        }
        selected
    }

    /// For an item of `read` or `write` on a text.
    pub(crate) fn check_text_item(&mut self, is_read: bool, item: &Value, formats: &[Value]) {
        let (most, clause) = if is_read { (0, "6.9.1") } else { (2, "6.9.3") };
        if let Some(way) = formats.get(most) {
            self.violation(&way.span, clause, "ISO Pascal has no directed rounding");
        }
        self.check_is_string(item);
    }
}
