//! From types as they are written to types.

use zam_backend::{Expr, Type};
use zam_source::{Span, Token};

use super::{Translated, Translator};
use crate::syntax::{self, BoundPair, Denoter, DenoterKind, Size, SizeKind};
use crate::types::{INTEGER, Kind, LARGEST_MEMBER, LONGEST_STRING, STRING, TypeId, UNKNOWN};
use crate::value::{Constant, Value};

/// The bounds that a variable or a result gives to a dynamic array, worked out.
pub type Bounds = Vec<[Expr; 2]>;

impl Translator<'_> {
    /// A type. Where a dynamic array may have bounds, they are added to `bounds`.
    pub(super) fn denoter(
        &mut self,
        denoter: &Denoter,
        bounds: Option<&mut Bounds>,
    ) -> Translated<TypeId> {
        match &denoter.kind {
            DenoterKind::Named(name, None) => self.type_name(name),
            DenoterKind::Named(name, Some(size)) => self.sized(name, size, bounds),
            DenoterKind::Subrange(limits) => self.subrange(limits),
            DenoterKind::Enumeration(names) => Ok(self.enumeration(names)),
            DenoterKind::Pointer(target) => self.pointer(target),
            DenoterKind::Array {
                indices,
                element,
                packed,
            } => self.array_type(indices, element, *packed, &denoter.span),
            DenoterKind::Dynamic(dimensions, element) => self.dynamic(dimensions, element, bounds),
            DenoterKind::Record { fields, packed } => {
                Ok(self.record(fields, *packed, &denoter.span))
            }
            DenoterKind::Set {
                member,
                packed,
                span,
            } => self.set_type(member, *packed, span),
            DenoterKind::File(component, span) => self.file_type(component, span),
        }
    }

    /// The type of a variable or result. A dynamic array must get all its bounds.
    pub(super) fn bounded_denoter(&mut self, denoter: &Denoter) -> Translated<(TypeId, Bounds)> {
        let mut bounds = Bounds::new();
        let ty = self.denoter(denoter, Some(&mut bounds))?;
        let (rank, given) = (self.types.dynamic_rank(ty), bounds.len());
        if rank == given {
            return Ok((ty, bounds));
        }
        let message = format!(
            "this dynamic array needs bounds for {rank} dimensions here, and has them for {given}"
        );
        let hint = "write them as in rvector[1..n] or rmatrix[1..n, 1..n]";
        Err(self.error(&denoter.span, message).hint(hint))
    }

    /// A type whose values can be counted.
    pub(super) fn ordinal_denoter(&mut self, denoter: &Denoter) -> Translated<TypeId> {
        let ty = self.denoter(denoter, None)?;
        if self.types.bounds(ty).is_none() {
            let found = self.types.describe(ty);
            let message = format!("expected an ordinal type, found {found}");
            return Err(self.error(&denoter.span, message));
        }
        Ok(ty)
    }

    /// The type of an element, a field or a component of a file.
    pub(super) fn component(&mut self, denoter: &Denoter) -> Translated<TypeId> {
        let ty = self.denoter(denoter, Some(&mut Bounds::new()))?;
        if self.types.is_dynamic(ty) {
            let message = "a dynamic array can be a component only of another dynamic array";
            return Err(self.error(&denoter.span, message));
        }
        Ok(ty)
    }

    /// A string with its length, or a dynamic array with its bounds.
    fn sized(
        &mut self,
        name: &Token,
        size: &Size,
        bounds: Option<&mut Bounds>,
    ) -> Translated<TypeId> {
        let ty = self.type_name(name)?;
        match (&size.kind, bounds) {
            (SizeKind::Length(length, _), _) if ty == STRING => self.string_type(length),
            (SizeKind::Bounds(pairs), _) if ty == STRING => {
                Err(self.expected("`]`", &pairs[0].dots))
            }
            _ if !self.types.is_dynamic(ty) => Err(self.expected("`;`", &size.opening)),
            (_, None) => {
                let message = "a dynamic array gets its bounds only as a variable or a result";
                Err(self.error(&size.opening, message))
            }
            (SizeKind::Length(_, closing), _) => Err(self.expected("`..`", closing)),
            (SizeKind::Bounds(pairs), Some(bounds)) => {
                bounds.extend(self.each(pairs, Translator::bound_pair)?);
                Ok(ty)
            }
        }
    }

    fn string_type(&mut self, length: &syntax::Constant) -> Translated<TypeId> {
        let length = self.constant(length)?;
        match (length.ty, length.ordinal()) {
            (INTEGER, Some(length @ 1..=LONGEST_STRING)) => {
                Ok(self.types.add(Kind::String(length)))
            }
            _ => {
                let message = format!("the length of a string is from 1 to {LONGEST_STRING}");
                Err(self.error(&length.span, message))
            }
        }
    }

    fn bound_pair(&mut self, pair: &BoundPair) -> Translated<[Expr; 2]> {
        let low = self.expression_of(INTEGER, &pair.low)?;
        let high = self.expression_of(INTEGER, &pair.high)?;
        Ok([low, high].map(|bound| self.keep(bound, Type::Word)))
    }

    fn subrange(&mut self, [low, high]: &[syntax::Constant; 2]) -> Translated<TypeId> {
        let low = self.constant(low);
        let low = self.reported(low);
        let high = self.constant(high)?;
        let low = low?;
        match (low.ordinal(), high.ordinal()) {
            (None, _) => Err(self.wrong_type(&low, "an ordinal constant")),
            _ if low.ty != high.ty => Err(self.wrong_type(&high, &self.types.describe(low.ty))),
            (Some(first), Some(last)) if first <= last => {
                Ok(self.types.add(Kind::Subrange(low.ty, first, last)))
            }
            _ => {
                let span = low.span.start..high.span.end;
                Err(self.error(&span, "the lower bound is above the upper one"))
            }
        }
    }

    fn enumeration(&mut self, names: &[Token]) -> TypeId {
        let written = names.iter().map(|name| self.written(&name.span).into());
        let ty = self.types.add(Kind::Enumeration(written.collect()));
        for (ordinal, name) in (0..).zip(names) {
            let constant = Value::constant(ty, Constant::Ordinal(ordinal), &name.span);
            self.declare_value(name, constant);
        }
        ty
    }

    fn pointer(&mut self, target: &Token) -> Translated<TypeId> {
        let pointer = self.types.add(Kind::Pointer(UNKNOWN));
        match &mut self.frames.get_mut().awaited.targets {
            Some(awaited) => awaited.push((pointer, target.clone())),
            None => self.point(pointer, target)?,
        }
        Ok(pointer)
    }

    /// Gives a pointer type its target.
    pub(super) fn point(&mut self, pointer: TypeId, name: &Token) -> Translated {
        let target = self.type_name(name)?;
        if self.types.is_dynamic(target) {
            return Err(self.error(&name.span, "a pointer cannot point to a dynamic array"));
        }
        self.types.point(pointer, target);
        Ok(())
    }

    fn array_type(
        &mut self,
        indices: &[Denoter],
        element: &Denoter,
        packed: bool,
        span: &Span,
    ) -> Translated<TypeId> {
        let indices = self.each(indices, Translator::ordinal_denoter);
        let mut element = self.component(element)?;
        for index in indices?.into_iter().rev() {
            element = self.types.add(Kind::Array {
                index,
                element,
                packed,
            });
            self.try_to_pack(element, span);
        }
        Ok(element)
    }

    fn dynamic(
        &mut self,
        dimensions: &[Option<BoundPair>],
        element: &Denoter,
        mut bounds: Option<&mut Bounds>,
    ) -> Translated<TypeId> {
        let mut own = self.each(dimensions.iter().flatten(), Translator::bound_pair);
        if let (Some(bounds), Ok(own)) = (&mut bounds, &mut own) {
            bounds.append(own);
        }
        let mut element = self.denoter(element, bounds)?;
        for _ in dimensions {
            let index = INTEGER;
            element = self.types.add(Kind::Dynamic { index, element });
        }
        own.map(|_| element)
    }

    fn set_type(&mut self, member: &Denoter, packed: bool, span: &Span) -> Translated<TypeId> {
        let member = self.ordinal_denoter(member)?;
        if let Some((0.., ..=LARGEST_MEMBER)) = self.types.bounds(member) {
            return Ok(self.types.add_structure(Kind::Set(member), packed));
        }
        let message =
            format!("the members of a set have ordinal numbers from 0 to {LARGEST_MEMBER}");
        Err(self.error(span, message))
    }

    fn file_type(&mut self, component: &Denoter, span: &Span) -> Translated<TypeId> {
        let component = self.component(component)?;
        if self.types.has_file(component) {
            return Err(self.error(span, "a file cannot hold files"));
        }
        self.spread_throughout(component);
        Ok(self.types.add(Kind::File(component)))
    }
}
