//! The program's variables, and how the monitor shows them.

use std::collections::HashSet;
use std::rc::Rc;

use zam_backend::{
    Alarm, Expr, Item, Representation, Stmt, Type, Variable, assign, fail, name, when,
};

use super::{Translator, own_name};

/// The second word of a number without a value. No real has it.
const UNSET: i64 = -1;

/// The names that are sure to have a value at the statement in hand, and so need no test.
#[derive(Default)]
pub struct Specified {
    before_any_branch: HashSet<Rc<str>>,
    since_last_label: HashSet<Rc<str>>,
    has_branched: bool,
}

impl Specified {
    /// Tells whether the name is new among them.
    pub fn add(&mut self, name: &Rc<str>) -> bool {
        if !self.has_branched {
            return self.before_any_branch.insert(name.clone());
        }
        !self.before_any_branch.contains(name) && self.since_last_label.insert(name.clone())
    }

    pub fn pass_branch(&mut self) {
        self.has_branched = true;
    }

    pub fn pass_label(&mut self) {
        self.since_last_label = HashSet::new();
    }
}

fn second_word(variable: &Expr) -> Expr {
    variable.clone().address().word(1)
}

impl Translator<'_> {
    pub(super) fn variable(&mut self, source: &Rc<str>) -> Expr {
        let is_number = self.kinds.of_name(source).is_number();
        self.variables.insert(source.clone(), is_number);
        name(&own_name(source))
    }

    /// A variable that must have a value.
    pub(super) fn value_of(&mut self, source: &Rc<str>) -> Expr {
        let variable = self.variable(source);
        if !self.specified.add(source) {
            return variable;
        }
        let is_number = self.variables[source];
        let is_unset = if is_number {
            second_word(&variable).equals(UNSET)
        } else {
            !variable.clone()
        };
        let alarm = fail(Alarm::Undefined, &format!("{source} has no value"), []);
        self.builder.emit(when(is_unset, [alarm]));
        variable
    }

    /// Declares the variables that are in use. Gives the statements that leave the numbers among
    /// them without a value; an array is 0 from the start.
    pub(super) fn declare_variables(&mut self) -> Vec<Stmt> {
        let as_array = self.array_representation();
        let as_number = self.description.represent(Representation::RealOrUnset);
        let mut unsetting = Vec::new();
        for (source, &is_number) in &self.variables {
            let own = own_name(source);
            let (ty, shown) = if is_number {
                unsetting.push(assign(second_word(&name(&own)), UNSET));
                (Type::Real, as_number)
            } else {
                (Type::Word, as_array)
            };
            let variable = Variable::new(&own, ty);
            self.description
                .variable(None, &variable.name, source, shown);
            self.builder.add(Item::Global(variable));
        }
        unsetting
    }

    /// The routine `labelled` gives an array its tag: the rank, and 3 more for characters.
    fn array_representation(&mut self) -> usize {
        let description = &mut self.description;
        let elements = [Representation::Real, Representation::Character];
        let mut cases = Vec::new();
        for element in elements.map(|element| description.represent(element)) {
            let array = |dimensions| Representation::Described {
                dimensions,
                element,
            };
            for by_rank in [Representation::Indirect(element), array(1), array(2)] {
                cases.push((cases.len() as i64, description.represent(by_rank)));
            }
        }
        let tagged = description.represent(Representation::Tagged { offset: 1, cases });
        description.represent(Representation::Indirect(tagged))
    }
}
