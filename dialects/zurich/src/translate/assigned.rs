//! The simple variables that are sure to have a value at the statement in hand, and so are read
//! without a test. No statement takes a value away.

use std::collections::HashSet;

use zam_backend::Name;

#[derive(Default)]
pub struct Assigned {
    all: HashSet<Name>,
    /// For each open part, those that it has added.
    parts: Vec<Vec<Name>>,
}

impl Assigned {
    pub fn has(&self, variable: &Name) -> bool {
        self.all.contains(variable)
    }

    pub fn add(&mut self, variable: &Name) {
        if let Some(part) = self.parts.last_mut()
            && self.all.insert(variable.clone())
        {
            part.push(variable.clone());
        }
    }

    /// Begins statements that may not be run, and are entered only at their beginning.
    pub fn open_part(&mut self) {
        self.parts.push(Vec::new());
    }

    /// Forgets what the part in hand has assigned, as a jump may have passed it by.
    pub fn forget_part(&mut self) {
        for variable in self
            .parts
            .last_mut()
            .map(std::mem::take)
            .unwrap_or_default()
        {
            self.all.remove(&variable);
        }
    }

    pub fn close_part(&mut self) {
        self.forget_part();
        self.parts.pop();
    }
}
