//! The declaration part of a block.

use zam_backend::Building;
use zam_source::{Failure, Token};

use super::{Translated, Translator};
use crate::symbols::Symbol;
use crate::syntax::{
    Block, Constant, Declaration, DeclarationKind, StatementPart, TypeDefinition, Typed,
};
use crate::value::{Access, Form, Value};

impl Translator<'_> {
    /// All declarations of a block.
    pub(super) fn declarations(&mut self, block: &Block) {
        self.frames.get_mut().block_start = Some(block.span.start);
        for Declaration { is_global, kind } in &block.declarations {
            self.unit.exporting = *is_global;
            self.declaration(kind);
            self.unit.exporting = false;
        }
        let is_cut_short = matches!(block.statements, StatementPart::Lost);
        for (_, heading) in std::mem::take(&mut self.frames.get_mut().awaited.bodies) {
            if !is_cut_short && !self.scopes.is_doubtful(&heading.name.text) {
                let message = "this routine is declared forward, but its body is missing";
                self.report(&heading.name.span, message);
            }
        }
    }

    fn declaration(&mut self, declaration: &DeclarationKind) {
        match declaration {
            DeclarationKind::Labels(labels) => {
                labels.iter().for_each(|label| self.declare_label(label));
            }
            DeclarationKind::Constants(definitions) => {
                for (name, constant) in definitions {
                    self.defining([name], |this| this.constant_definition(name, constant));
                }
            }
            DeclarationKind::Types(definitions) => self.type_part(definitions),
            DeclarationKind::Variables(groups) => {
                for group in groups {
                    self.defining(&group.names, |this| {
                        this.freeing(|this| this.variables(group))
                    });
                }
            }
            DeclarationKind::Priorities(priorities) if self.unit.exporting => {
                let named = priorities
                    .iter()
                    .map(|(name, own)| (name.text.clone(), *own));
                self.unit.exports.priorities.extend(named);
            }
            // Within its own text a priority concerns only the parser.
            DeclarationKind::Priorities(_) => {}
            DeclarationKind::Routine(routine) => self.routine(routine),
            DeclarationKind::Broken(names) => {
                self.scopes
                    .doubt(names.iter().map(|name| name.text.clone()));
                self.defining(names, |_| Err(Failure::AlreadyReported));
            }
        }
    }

    /// Translates a definition. Its names are declared even if it fails.
    fn defining<'t>(
        &mut self,
        names: impl IntoIterator<Item = &'t Token>,
        definition: impl FnOnce(&mut Self) -> Translated,
    ) {
        if let Err(failure) = definition(self) {
            self.report_failure(failure);
            self.declare_unknown(names);
        }
    }

    fn constant_definition(&mut self, name: &Token, constant: &Constant) -> Translated {
        let value = self.constant(constant)?;
        self.declare_value(name, value);
        Ok(())
    }

    /// A pointer may name a type that is defined later in the same part.
    fn type_part(&mut self, definitions: &[TypeDefinition]) {
        self.frames.get_mut().awaited.targets = Some(Vec::new());
        for definition in definitions {
            self.defining([&definition.name], |this| this.type_definition(definition));
        }
        let targets = self.frames.get_mut().awaited.targets.take();
        for (pointer, target) in targets.unwrap_or_default() {
            let pointed = self.point(pointer, &target);
            self.note(pointed);
        }
    }

    fn type_definition(&mut self, definition: &TypeDefinition) -> Translated {
        let ty = self.denoter(&definition.denoter, None)?;
        let name = self.written(&definition.name.span).into();
        let is_new = self.types.christen(ty, &name);
        if is_new && self.unit.exporting && !definition.is_open {
            self.types.hide(ty, self.unit.number);
        }
        self.declare(&definition.name, Symbol::Type(ty));
        Ok(())
    }

    fn variables(&mut self, Typed { names, denoter }: &Typed) -> Translated {
        let (code_of_bounds, (ty, bounds)) = self.capture(|this| this.bounded_denoter(denoter))?;
        if !bounds.is_empty() {
            self.locate(&names[0].span, true);
            self.frames.get_mut().stack.has_variables = true;
        }
        self.builder.emit_all(code_of_bounds);
        for name in names {
            let form = if let Some(table) = self.allocate_on_demand(name, ty) {
                table
            } else if bounds.is_empty() {
                Form::Stored(self.allocate(name, ty))
            } else {
                let address = self.allocate(name, ty);
                Form::View(self.create_array(&address, ty, &bounds))
            };
            let variable = self.followed(Value::new(ty, form, Access::Variable, &name.span));
            if self.frames.depth() == 0 {
                self.undefine(&variable);
            }
            self.declare_value(name, variable);
        }
        Ok(())
    }
}
