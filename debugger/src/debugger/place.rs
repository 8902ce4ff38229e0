//! Where a value lies, and where a name is looked up.

use std::ops::Range;

use zam_emulator::{Address, Size};
use zam_sas::ValueKind;

/// Where names are looked up first: the active paragraphs of a chapter, innermost first.
#[derive(Clone, Debug)]
pub(crate) struct Scope {
    pub chapter: usize,
    pub paragraphs: Vec<usize>,
}

/// The call that a variable belongs to: its routine, and its frame if that routine can be active
/// twice.
#[derive(Clone, Debug)]
pub(crate) struct Owner {
    pub paragraph: String,
    pub frame: Option<Address>,
    /// See [`zam_sas::Variable::declared_from`].
    pub declared_from: u32,
}

/// Cells of the store, with the way to read them.
#[derive(Clone, Debug)]
pub(crate) struct Place {
    pub address: Address,
    pub kind: ValueKind,
    /// Empty for a single value.
    pub shape: Vec<u32>,
    /// The chapter whose variable it is, and its symbol there. A bare address has neither.
    pub chapter: Option<usize>,
    pub name: Option<String>,
    /// Its type in the source map, in place of a kind and a shape, and its size in long words.
    pub representation: Option<usize>,
    pub words: u32,
    /// For an element of a packed array, how many others come before it in its word.
    pub slot: u32,
    pub owner: Option<Owner>,
    /// The cell that led here, if the value lies apart from its variable.
    pub holder: Option<Box<Place>>,
}

/// The length of the words of a kind.
pub(super) fn size_of(kind: ValueKind) -> Size {
    if kind == ValueKind::ShortInteger {
        Size::Short
    } else {
        Size::Long
    }
}

impl Place {
    /// A bare word: a short integer, or a long fraction.
    pub(crate) fn at(address: Address, size: Size) -> Place {
        let kind = if size == Size::Short {
            ValueKind::ShortInteger
        } else {
            ValueKind::Fraction
        };
        Place {
            address,
            kind,
            shape: Vec::new(),
            chapter: None,
            name: None,
            representation: None,
            words: 1,
            slot: 0,
            owner: None,
            holder: None,
        }
    }

    /// A value that lies apart can outlive the call, so then only its holder gets the owner.
    pub(super) fn owned_by(mut self, owner: Option<Owner>) -> Place {
        match &mut self.holder {
            Some(holder) => holder.owner = owner,
            None => self.owner = owner,
        }
        self
    }

    /// The length of its words.
    pub(crate) fn size(&self) -> Size {
        size_of(self.kind)
    }

    /// The cells that the value has in its own place.
    pub fn cells(&self) -> Range<Address> {
        let element = self.size().cells().saturating_mul(self.words);
        let count = self
            .shape
            .iter()
            .copied()
            .fold(element, u32::saturating_mul);
        self.address..self.address.saturating_add(count)
    }

    /// The row, or the element, with this first subscript.
    pub(super) fn part(&self, index: u32) -> Place {
        let mut part = self.clone();
        part.shape.remove(0);
        let offset = index.wrapping_mul(part.cells().len() as u32);
        part.address = self.address.wrapping_add(offset);
        part
    }

    /// The variable that it is, or that leads to it.
    pub fn variable(&self) -> &Place {
        self.holder.as_deref().unwrap_or(self)
    }
}
