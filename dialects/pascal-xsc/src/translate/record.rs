//! Record types, and where their fields lie.

use std::collections::HashSet;
use std::rc::Rc;

use zam_source::{Span, Token};

use super::Translator;
use super::case::Chosen;
use crate::syntax::{self, Fields};
use crate::types::{Field, Kind, TypeId, UNKNOWN};
use crate::variants::{Variant, VariantPart, Variants};

/// The fields of a record so far, with those of all its variants.
#[derive(Default)]
struct Layout {
    fields: Vec<Field>,
    names: Vec<Token>,
    taken_names: HashSet<Rc<str>>,
    variants: Variants,
    /// The number of the variant in hand.
    variant: Option<usize>,
    /// The first word that is free.
    offset: i64,
}

impl Translator<'_> {
    /// A record type. A field with a faulty type spoils only its own uses.
    pub(super) fn record(&mut self, fields: &Fields, packed: bool, span: &Span) -> TypeId {
        let mut layout = Layout::default();
        self.fields(fields, &mut layout);
        for name in &layout.names {
            self.check_is_unused_since(name, span.start, usize::MAX);
        }
        let kind = Kind::Record(layout.fields.into());
        let ty = self.types.add_structure(kind, packed);
        self.types.set_variants(ty, layout.variants);
        ty
    }

    fn fields(&mut self, fields: &Fields, layout: &mut Layout) {
        for section in &fields.fixed {
            let ty = self.component(&section.denoter);
            let ty = self.note(ty).unwrap_or(UNKNOWN);
            for name in &section.names {
                self.add_field(name, ty, None, layout);
            }
        }
        if let Some(variant_part) = &fields.variant_part {
            self.variant_part(variant_part, layout);
        }
    }

    /// Variants lie over each other.
    fn variant_part(&mut self, written: &syntax::VariantPart, layout: &mut Layout) {
        let ty = self.ordinal_denoter(&written.denoter);
        let ty = self.note(ty);
        let (part, tag_type) = (layout.variants.parts.len(), ty.unwrap_or(UNKNOWN));
        if let Some(tag) = &written.tag {
            self.add_field(tag, tag_type, Some(part), layout);
        }
        let within = layout.variant;
        layout.variants.parts.push(VariantPart { tag_type, within });

        let start = layout.offset;
        let mut chosen = Vec::new();
        for (choices, fields) in &written.variants {
            let own = self.choices(choices, ty);
            let number = layout.variants.next_number();
            layout.variants.all.push(Variant {
                part,
                values: own.iter().map(Chosen::values).collect(),
                numbers: number..number,
            });
            chosen.extend(own);
            (layout.variant, layout.offset) = (Some(number), start);
            self.fields(fields, layout);
            layout.variants.all[number - 1].numbers.end = layout.variants.next_number();
        }
        self.sort_and_check_distinct(&mut chosen);
        let written_choices = written.variants.iter().map(|variant| variant.0.len());
        if chosen.len() == written_choices.sum() {
            self.check_variants_cover(tag_type, &chosen, &written.denoter.span);
        }
    }

    fn add_field(&mut self, name: &Token, ty: TypeId, tag_of: Option<usize>, layout: &mut Layout) {
        if !layout.taken_names.insert(name.text.clone()) {
            self.report(&name.span, "the record already has a field of this name");
        }
        layout.names.push(name.clone());
        layout.fields.push(Field {
            name: name.text.clone(),
            offset: layout.offset,
            ty,
            tag_of,
        });
        layout.offset += self.types.words(ty);
    }
}
