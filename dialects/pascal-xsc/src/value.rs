//! What an expression comes to while it is being compiled.

use std::rc::Rc;

use zam_backend::Expr;
use zam_source::Span;

use crate::packing::{Digits, Share};
use crate::symbols::Callable;
use crate::types::{Field, TypeId};
use crate::usage::Part;

/// A value that is known while compiling.
#[derive(Clone, Debug, PartialEq)]
pub enum Constant {
    Ordinal(i64),
    Real(f64),
    Text(Rc<[u8]>),
}

/// The bounds of a subscript, and the words from one element to the next.
#[derive(Clone, Debug)]
pub struct Dimension {
    pub low: Expr,
    pub high: Expr,
    pub stride: Expr,
}

impl Dimension {
    /// One less than its length.
    pub fn span(&self) -> Expr {
        self.high.clone() - self.low.clone()
    }
}

/// An array whose elements lie at strides from the first.
#[derive(Clone, Debug)]
pub struct View {
    pub first: Expr,
    pub dimensions: Vec<Dimension>,
}

impl View {
    /// No dimension is spelt out yet.
    pub fn starting_at(first: Expr) -> View {
        View {
            first,
            dimensions: Vec::new(),
        }
    }

    /// A descriptor has the address of the first element, and each dimension's bounds and stride.
    pub fn described_by(descriptor: &Expr, rank: usize) -> View {
        let word = |offset: i64| descriptor.clone().word(offset);
        let dimension = |number: i64| Dimension {
            low: word(3 * number + 1),
            high: word(3 * number + 2),
            stride: word(3 * number + 3),
        };
        View {
            first: word(0),
            dimensions: (0..rank as i64).map(dimension).collect(),
        }
    }

    /// The address of an element, by its distances from the lower bounds.
    pub fn at(&self, distances: &[Expr]) -> Expr {
        let steps = self
            .dimensions
            .iter()
            .zip(distances)
            .map(|(dimension, distance)| distance.clone() * dimension.stride.clone());
        steps.fold(self.first.clone(), |address, step| address + step)
    }
}

/// A component of a dense structure.
#[derive(Debug)]
pub struct Slot {
    /// The type of that structure.
    pub container: TypeId,
    pub position: Position,
}

/// Where such a component lies.
#[derive(Debug)]
pub enum Position {
    /// The address of a word, and a part of it.
    Field(Expr, Share),
    Element {
        /// The address of the array, and the element's place in it from 0.
        array_and_place: [Expr; 2],
        /// A temporary for each of the two, in case it has to be worked out.
        cells: [Expr; 2],
        digits: Digits,
    },
}

/// How the code gets at a value.
#[derive(Clone, Debug)]
pub enum Form {
    Constant(Constant),
    Computed(Expr),
    /// Its address.
    Stored(Expr),
    /// The address of a string that is a var parameter, and its maximum length.
    Bounded(Expr, Expr),
    View(View),
    /// The address of a table with the addresses of an array's elements.
    OnDemand(Expr),
    /// It has only a part of a word, and so no address.
    Packed(Rc<Slot>),
    /// A bare name as an argument. It is handed over or called, as the parameter wants.
    Routines(Vec<Rc<Callable>>),
}

impl From<View> for Form {
    /// Where no dimension is spelt out, the words lie together.
    fn from(view: View) -> Form {
        if view.dimensions.is_empty() {
            Form::Stored(view.first)
        } else {
            Form::View(view)
        }
    }
}

/// Whether a value may be changed where it lies.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Access {
    Variable,
    /// It lies in an array variable under another type's name, and only a var parameter can change
    /// it.
    Qualified,
    /// It lies in a variable or constant, which must not change.
    Borrowed,
    Temporary,
}

/// A translated expression. Its code so far has been emitted, and its form has the rest.
#[derive(Clone, Debug)]
pub struct Value {
    pub ty: TypeId,
    pub form: Form,
    pub access: Access,
    pub span: Span,
    /// Where it lies, if its variable is followed for definite assignment.
    pub part: Option<Rc<Part>>,
    /// What it lies in, if that is a copy that qualification had to make.
    pub gathered: Option<Rc<Gathered>>,
    /// The literal that it is only the nearest real to.
    pub rounded: Option<Rc<Rounded>>,
    /// If it is a field of an interval.
    pub bound: Option<Bound>,
    pub standing: Standing,
}

/// What ISO 7185 wants to know of a variable beside its type.
#[derive(Clone, Debug, Default)]
pub struct Standing {
    /// Whether it is a component of something that is written with `packed`.
    pub is_in_packed: bool,
    pub is_parameter: bool,
    /// Whether it can vanish while it is in use: it lies on the heap, in a buffer or in a variant.
    pub is_transient: bool,
    /// Whether it is a whole variable of `new`.
    pub is_referent: bool,
    /// Set if it is a tag, or a field of a variant.
    pub in_variants: Option<Rc<InVariants>>,
}

/// How a field stands among the variant parts of its record.
#[derive(Debug)]
pub struct InVariants {
    pub record: Value,
    pub field: Field,
}

impl Standing {
    /// That of a component of this variable, which is `packed` or not.
    pub fn of_component(&self, is_in_packed: bool) -> Standing {
        Standing {
            is_in_packed,
            is_transient: self.is_transient,
            ..Standing::default()
        }
    }

    /// Whether it is the tag of a variant part.
    pub fn is_tag(&self) -> bool {
        self.in_variants
            .as_ref()
            .is_some_and(|own| own.field.tag_of.is_some())
    }
}

/// An end of an interval.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Bound {
    Lower,
    Upper,
}

/// A decimal literal that no real equals.
#[derive(Debug)]
pub struct Rounded {
    pub written: String,
    /// The bound as which it leaves the written number inside an interval.
    pub safe_as: Option<Bound>,
}

impl Rounded {
    /// The literal with the other sign.
    pub fn negated(&self) -> Rc<Rounded> {
        let written = self
            .written
            .strip_prefix('-')
            .map_or_else(|| format!("-{}", self.written), String::from);
        let safe_as = self.safe_as.map(|bound| match bound {
            Bound::Lower => Bound::Upper,
            Bound::Upper => Bound::Lower,
        });
        Rc::new(Rounded { written, safe_as })
    }
}

/// The elements of an array, brought together.
#[derive(Debug)]
pub struct Gathered {
    pub copy: Value,
    pub original: Value,
}

impl Value {
    /// A value of which nothing more is known.
    pub fn new(ty: TypeId, form: Form, access: Access, span: &Span) -> Value {
        Value {
            ty,
            form,
            access,
            span: span.clone(),
            part: None,
            gathered: None,
            rounded: None,
            bound: None,
            standing: Standing::default(),
        }
    }

    /// A scalar that an expression works out.
    pub fn computed(ty: TypeId, value: Expr, span: &Span) -> Value {
        Value::new(ty, Form::Computed(value), Access::Temporary, span)
    }

    /// A literal or a declared constant.
    pub fn constant(ty: TypeId, constant: Constant, span: &Span) -> Value {
        Value::new(ty, Form::Constant(constant), Access::Borrowed, span)
    }

    /// What lies at an address.
    pub fn stored(ty: TypeId, address: Expr, access: Access, span: &Span) -> Value {
        Value::new(ty, Form::Stored(address), access, span)
    }

    /// For an element that lies somewhere in this value.
    pub fn blurred_part(&self) -> Option<Rc<Part>> {
        self.part.as_ref().map(|part| Rc::new(part.blurred()))
    }

    /// Whether it is a literal or a declared constant.
    pub fn is_constant(&self) -> bool {
        matches!(self.form, Form::Constant(_))
    }

    /// Its ordinal number, if it is a constant that has one.
    pub fn ordinal(&self) -> Option<i64> {
        if let Form::Constant(Constant::Ordinal(value)) = self.form {
            Some(value)
        } else {
            None
        }
    }
}
