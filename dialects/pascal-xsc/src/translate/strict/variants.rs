//! Active variants. A tag field tells which one is active. Without a tag, it is the one whose field
//! was reached last. A variant that becomes active is undefined.

use zam_backend::{Alarm, Expr, Item, Name, Operator, Routine, Stmt, Type, Variable};
use zam_backend::{assign, call, fail, name, perform, when};

use crate::runtime;
use crate::translate::Translator;
use crate::translate::case::is_among;
use crate::value::Value;
use crate::variants::{Selector, Variant, Variants, Watchers};

fn differs(one: Expr, other: impl Into<Expr>) -> Expr {
    one.binary(Operator::Unequal, other)
}

fn number_of(variant: &Variant) -> i64 {
    variant.numbers.start as i64
}

fn with_parameters(own_name: &Name, parameters: &[&str]) -> Routine {
    let mut routine = Routine::new(own_name);
    routine.parameters = parameters
        .iter()
        .map(|own| Variable::new(own, Type::Word))
        .collect();
    routine
}

/// Whether the parameter `chosen` is a variant, or one inside it.
fn is_chosen(variant: &Variant) -> Expr {
    is_among(
        &name("chosen"),
        &(number_of(variant)..=variant.numbers.end as i64 - 1),
    )
}

/// See [`Watchers::chooser`].
fn chooser(own_name: &Name, variants: &Variants, part: usize) -> Routine {
    let giving = |number: i64| Stmt::Return(Some(number.into()));
    let (mut by_new, mut by_tag) = (Vec::new(), Vec::new());
    for variant in variants.of_part(part) {
        let number = number_of(variant);
        by_new.push(when(is_chosen(variant), [giving(number)]));
        for values in &variant.values {
            by_tag.push(when(is_among(&name("tag"), values), [giving(number)]));
        }
    }
    let mut routine = with_parameters(own_name, &["tag", "chosen"]);
    routine.result = Some(Type::Word);
    routine.body = vec![
        Stmt::If(runtime::is_undefined(name("tag")), by_new, by_tag),
        giving(0),
    ];
    routine
}

/// See [`Watchers::activator`].
fn activator(own_name: &Name, variants: &Variants, part: usize) -> Routine {
    let mut routine = with_parameters(own_name, &["record", "variant", "chosen"]);
    for variant in variants.of_part(part) {
        let is_another = differs(name("variant"), number_of(variant));
        let is_wrong = is_chosen(variant).binary(Operator::And, is_another);
        let message = "the constants of new have chosen another variant for this variable";
        routine
            .body
            .push(when(is_wrong, [fail(Alarm::Rule, message, [])]));
    }
    let part = &variants.parts[part];
    let (start, words) = (part.words.start, part.words.end - part.words.start);
    routine
        .body
        .push(runtime::change_variant(name("record") + start, words));
    if let Selector::Hidden(offset) = part.selector {
        routine
            .body
            .push(assign(name("record").word(offset), name("variant")));
    }
    routine
}

/// The variant that `new` has chosen for a record with an address, or 0.
fn chosen_for(record: &Value, address: &Expr) -> Expr {
    if record.standing.is_referent {
        runtime::chosen_variant(address)
    } else {
        0.into()
    }
}

/// The statement that makes a variant active in such a record.
fn activating(watchers: &Watchers, record: &Value, address: &Expr, variant: Expr) -> Stmt {
    let chosen = chosen_for(record, address);
    perform(&watchers.activator, [address.clone(), variant, chosen])
}

impl Translator<'_> {
    /// Writes the routines for the variant parts of a new record.
    pub(crate) fn watch_variants(&mut self, variants: &mut Variants) {
        if !self.unit.strict {
            return;
        }
        for part in 0..variants.parts.len() {
            let watchers = Watchers {
                chooser: self.builder.fresh("variant_of"),
                activator: self.builder.fresh("activate"),
            };
            self.builder
                .add(Item::Routine(chooser(&watchers.chooser, variants, part)));
            self.builder.add(Item::Routine(activator(
                &watchers.activator,
                variants,
                part,
            )));
            variants.parts[part].watchers = Some(watchers);
        }
    }

    /// A field is reached, so the variants around it must be active.
    pub(crate) fn enter_variants(&mut self, field: &Value) {
        let Some(own) = &field.standing.in_variants else {
            return;
        };
        let Some(address) = self.watched_address(&own.record) else {
            return;
        };
        let variants = self.types.variants(own.record.ty);
        for variant in variants.leading_to(own.field.variant) {
            let (part, number) = (&variants.parts[variant.part], number_of(variant));
            match (part.selector, &part.watchers) {
                (Selector::Tag(offset), Some(watchers)) => {
                    let active = call(
                        &watchers.chooser,
                        [
                            address.clone().word(offset),
                            chosen_for(&own.record, address),
                        ],
                    );
                    let message = format!(
                        "the variant with the field {} is not active",
                        own.field.name
                    );
                    self.forbid(
                        differs(active, number),
                        Alarm::Undefined,
                        &message,
                        Vec::new(),
                    );
                }
                (Selector::Hidden(offset), Some(watchers)) => {
                    let change = activating(watchers, &own.record, address, number.into());
                    self.emit(when(
                        differs(address.clone().word(offset), number),
                        [change],
                    ));
                }
                _ => {}
            }
        }
    }

    /// Whether a variable is a field of a variant that has no tag field.
    pub(super) fn is_in_untagged_variant(&self, field: &Value) -> bool {
        field.standing.in_variants.as_ref().is_some_and(|own| {
            let variants = self.types.variants(own.record.ty);
            let is_untagged = |variant: &&Variant| {
                matches!(variants.parts[variant.part].selector, Selector::Hidden(_))
            };
            variants
                .leading_to(own.field.variant)
                .iter()
                .any(is_untagged)
        })
    }

    /// A scalar is about to be assigned to a variable, which may be a tag. Gives that scalar.
    pub(crate) fn before_change_of_tag(&mut self, variable: &Value, scalar: Expr) -> Expr {
        let Some(own) = &variable.standing.in_variants else {
            return scalar;
        };
        let variants = self.types.variants(own.record.ty);
        let watchers = own
            .field
            .tag_of
            .and_then(|part| variants.parts[part].watchers.as_ref());
        let (Some(watchers), Some(address)) = (watchers, self.watched_address(&own.record)) else {
            return scalar;
        };
        let scalar = self.keep(scalar, Type::Word);
        let wanted = self.keep(
            call(&watchers.chooser, [scalar.clone(), 0.into()]),
            Type::Word,
        );
        let active = call(
            &watchers.chooser,
            [self.place(variable), chosen_for(&own.record, address)],
        );
        let change = activating(watchers, &own.record, address, wanted.clone());
        self.emit(when(differs(active, wanted), [change]));
        scalar
    }

    /// A variable is used as a whole. Other Pascals give it less room if `new` chose a variant.
    pub(crate) fn need_whole_variable(&mut self, variable: &Value) {
        if let Some(address) = self.watched_address(variable)
            && variable.standing.is_referent
            && !self.types.variants(variable.ty).parts.is_empty()
        {
            let name = self.quoted(variable);
            let message =
                format!("new has chosen a variant for {name}, so it cannot be used whole");
            self.forbid(
                runtime::chosen_variant(address),
                Alarm::Rule,
                &message,
                Vec::new(),
            );
        }
    }
}
