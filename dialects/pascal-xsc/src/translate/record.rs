//! Record types, and where their fields lie.

use std::collections::HashSet;
use std::rc::Rc;

use zam_source::{Span, Token};

use super::Translator;
use super::case::Chosen;
use crate::packing::{Digits, Share, WORD_DIGITS};
use crate::syntax::{self, Fields};
use crate::types::{Field, Kind, TypeId, UNKNOWN};
use crate::variants::{Selector, Variant, VariantPart, Variants};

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
    /// Whether fields may share words.
    is_dense: bool,
    /// Whether a variant part without a tag field gets a word for its active variant.
    has_hidden_selectors: bool,
    /// The part of its word that the last field needs, if the next may have the rest.
    last_share: Option<Share>,
    /// Whether a program may read the small parts of one variant through another.
    has_overlay: bool,
}

impl Layout {
    /// Places a field of so many words, or of so many digits if it can share a word. A field that
    /// has a word to itself uses all of it.
    fn place(&mut self, words: i64, digits: Option<Digits>) -> (i64, Option<Share>) {
        let digits = digits.filter(|_| self.is_dense);
        if let (Some(digits), Some(before), Some(last)) =
            (digits, self.last_share, self.fields.last_mut())
        {
            let shift = before.shift + before.digits.count;
            if shift + digits.count <= WORD_DIGITS {
                last.share = Some(before);
                self.last_share = Some(Share { shift, digits });
                return (last.offset, self.last_share);
            }
        }
        self.last_share = digits.map(|digits| Share { shift: 0, digits });
        self.offset += words;
        (self.offset - words, None)
    }
}

impl Translator<'_> {
    /// A record type. A field with a faulty type spoils only its own uses.
    pub(super) fn record(&mut self, fields: &Fields, packed: bool, span: &Span) -> TypeId {
        let origin = self
            .dense_origin(span)
            .filter(|_| packed || self.unit.strict);
        let mut layout = Layout {
            is_dense: origin.is_some() && !self.unit.strict,
            has_hidden_selectors: origin.is_some() && self.unit.strict,
            ..Layout::default()
        };
        self.fields(fields, &mut layout);
        for name in &layout.names {
            self.check_is_unused_since(name, span.start, usize::MAX);
        }
        self.watch_variants(&mut layout.variants);
        let kind = Kind::Record(layout.fields.into());
        let ty = self.types.add_structure(kind, packed);
        self.types.set_variants(ty, layout.variants);
        if let Some(origin) = origin {
            self.types.set_origin(ty, origin);
        }
        if layout.has_overlay {
            self.spread(ty);
        }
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
        let selector = self.selector(written.tag.as_ref(), tag_type, layout);
        layout.variants.parts.push(VariantPart {
            tag_type,
            within: layout.variant,
            selector,
            words: 0..0,
            watchers: None,
        });

        let start = layout.offset;
        let first_field = layout.fields.len();
        let mut with_small_parts = 0;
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
            (layout.variant, layout.offset, layout.last_share) = (Some(number), start, None);
            let earlier_fields = layout.fields.len();
            self.fields(fields, layout);
            let mut own_fields = layout.fields[earlier_fields..].iter();
            with_small_parts += i32::from(own_fields.any(|own| self.types.has_small_parts(own.ty)));
            layout.variants.all[number - 1].numbers.end = layout.variants.next_number();
        }
        let fields = layout.fields[first_field..].iter();
        let end = fields
            .map(|own| own.offset + self.types.words(own.ty))
            .max();
        layout.variants.parts[part].words = start..end.unwrap_or(start);
        // Such variants match component by component only if each has a word.
        if written.tag.is_none() && with_small_parts > 1 && !self.unit.strict {
            layout.has_overlay = true;
            for field in &layout.fields[first_field..] {
                self.spread_throughout(field.ty);
            }
        }
        if written.tag.is_none() && !self.unit.strict {
            self.note_overlaid(layout.fields[first_field..].iter().map(|field| field.ty));
        }
        self.sort_and_check_distinct(&mut chosen);
        let written_choices = written.variants.iter().map(|variant| variant.0.len());
        if chosen.len() == written_choices.sum() {
            self.check_variants_cover(tag_type, &chosen, &written.denoter.span);
        }
    }

    /// Places what tells the active variant of the next variant part.
    fn selector(&mut self, tag: Option<&Token>, ty: TypeId, layout: &mut Layout) -> Selector {
        match tag {
            Some(tag) => {
                self.add_field(tag, ty, Some(layout.variants.parts.len()), layout);
                Selector::Tag(layout.offset - 1)
            }
            None if layout.has_hidden_selectors => Selector::Hidden(layout.place(1, None).0),
            None => Selector::Absent,
        }
    }

    fn add_field(&mut self, name: &Token, ty: TypeId, tag_of: Option<usize>, layout: &mut Layout) {
        if !layout.taken_names.insert(name.text.clone()) {
            self.report(&name.span, "the record already has a field of this name");
        }
        layout.names.push(name.clone());
        let digits = Digits::of_field(ty, &self.types);
        let (offset, share) = layout.place(self.types.words(ty), digits);
        layout.fields.push(Field {
            name: name.text.clone(),
            offset,
            ty,
            share,
            tag_of,
            variant: layout.variant,
        });
    }
}
