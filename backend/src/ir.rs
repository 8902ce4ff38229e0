//! The intermediate form. Addresses count long words, and 0 is the address of nothing.

use std::rc::Rc;

use zam_sas::Alarm;

/// Of an item, a variable or a label.
pub type Name = Rc<str>;

/// What a value is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Type {
    /// An integer, an address, or a truth value: 0 is false.
    Word,
    /// It has the values of IEEE binary64.
    Real,
    /// 68 digits, cut off. Library routines work in it.
    Wide,
    /// Half of a number below 2, in fixed point. Only the tables of series have this type.
    Term,
}

impl Type {
    /// The long words that a value takes.
    pub const fn words(self) -> u32 {
        match self {
            Type::Word => 1,
            Type::Real | Type::Term => 2,
            Type::Wide => 3,
        }
    }
}

/// Real arithmetic rounds to nearest and is always checked. Word arithmetic must not overflow
/// unless it is checked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    /// Words are divided towards zero, and a zero divisor is always caught.
    Divide,
    /// It has the dividend's sign.
    Remainder,
    CheckedAdd,
    CheckedSubtract,
    CheckedMultiply,
    /// The two words of a double-length product, each with its sign.
    UpperProduct,
    LowerProduct,
    /// One side may be negative, and then its size counts.
    BitAnd,
    /// These three are for words that are not negative.
    BitOr,
    ShiftLeft,
    ShiftRight,
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
    /// These two work out their right side only if they must.
    And,
    Or,
}

impl Operator {
    /// Whether its result is 0 or 1.
    pub(crate) fn gives_truth(self) -> bool {
        use Operator::*;
        matches!(
            self,
            Equal | Unequal | Less | AtMost | Greater | AtLeast | And | Or
        )
    }
}

/// Why a run ends. Each `{}` in the message stands for a word or a real, and each `{text}` for a
/// text.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Fault {
    /// The kind of error, which is all that a binary tape reports.
    pub cause: Alarm,
    /// What the operator is told.
    pub message: Name,
}

/// Operands with calls in them are worked out from left to right; a plain variable may be read
/// before or after them.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Expr {
    /// A literal takes the type that its place needs.
    Word(i64),
    /// A literal with a point or an exponent.
    Decimal(Name),
    /// The address of a length and that many characters.
    Text(Rc<[u8]>),
    /// A variable's or constant's value, an array's address, or a routine's entry.
    Name(Name),
    /// The frame that a routine needs around it. With its entry, this makes a routine value.
    Link(Name),
    /// Of a variable or an element.
    Address(Box<Expr>),
    /// The value at an address.
    Load(Type, Box<Expr>),
    /// Of a named array; or the word so many words after an address.
    Element(Box<[Expr; 2]>),
    /// A number in another type.
    Convert(Type, Box<Expr>),
    /// A number with the other sign.
    Negate(Box<Expr>),
    /// Whether a word is 0.
    Not(Box<Expr>),
    /// An operation on two values of one type.
    Binary(Operator, Box<[Expr; 2]>),
    /// A condition and two values.
    Choose(Box<[Expr; 3]>),
    /// A routine and its arguments.
    Call(Name, Vec<Expr>),
    /// An entry and a link, the type of the result, and the arguments.
    CallAt(Box<[Expr; 2]>, Option<Type>, Vec<Expr>),
    /// A value and its two bounds, which are also the values in the fault's message.
    Checked(Box<[Expr; 3]>, Fault),
    /// Statements, and then a value.
    After(Vec<Stmt>, Box<Expr>),
}

/// A line of the source.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Position {
    /// The number that [`Description::add_file`](crate::Description::add_file) has given.
    pub file: usize,
    /// From 1.
    pub line: u32,
    /// Whether a statement of the source begins here, and so a step ends.
    pub begins: bool,
}

/// A statement.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Stmt {
    /// The source position of what follows.
    At(Position),
    /// Declares a variable of the value's type, unless the routine has it already, and assigns it.
    Let(Name, Expr),
    /// A place and a value.
    Assign(Expr, Expr),
    /// A value that is dropped, or a call without one.
    Do(Expr),
    /// Makes every word of a local variable zero.
    Clear(Name),
    /// A condition, what runs if it holds, and what runs if not.
    If(Expr, Vec<Stmt>, Vec<Stmt>),
    /// A condition, and what runs as long as it holds.
    While(Expr, Vec<Stmt>),
    /// Leaves the innermost loop.
    Break,
    /// A place to jump to.
    Label(Name),
    /// To a label of this routine or of one around it. After a jump out of routines, `stack_top` is
    /// the program's to reset.
    Goto(Name),
    /// To the label that a value picks, counting from the given number; to the next statement if
    /// there is none.
    Switch(Expr, i64, Vec<Name>),
    /// Ends the routine, with its result if it has one.
    Return(Option<Expr>),
    /// Stops the machine. START goes on after it.
    Stop,
    /// Ends the run, with the values for the message.
    Fail(Fault, Vec<Expr>),
}

/// Globals start as zero. Locals start as anything.
#[derive(Clone, Debug, PartialEq)]
pub struct Variable {
    pub name: Name,
    pub ty: Type,
    /// The number of elements of an array. A record is an array of words.
    pub length: Option<u32>,
}

/// A routine of the module. The one called `main` is started.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Routine {
    pub name: Name,
    /// The routine around it, whose variables and labels it sees.
    pub parent: Option<Name>,
    pub parameters: Vec<Variable>,
    /// Nothing if it gives none.
    pub result: Option<Type>,
    /// The variables that no [`Stmt::Let`] declares.
    pub locals: Vec<Variable>,
    /// Whether what it has reserved on the stack outlives it, for its caller to release.
    pub keeps_stack: bool,
    pub body: Vec<Stmt>,
}

/// Something that a module or a library defines.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Item {
    /// A variable that every routine sees.
    Global(Variable),
    /// An array with its first contents, which are worked out exactly and then rounded.
    Table(Name, Type, Vec<Expr>),
    /// A value that is worked out exactly and then rounded.
    Constant(Name, Type, Expr),
    /// A routine in the form itself.
    Routine(Routine),
    /// A routine in SAS: its heading, whether its last parameter goes in B, and its paragraph.
    /// The other parameters go in `×W0` onwards.
    Machine(Routine, bool, Name),
    /// A value that a routine in SAS leaves in the working cells from this one on.
    Register(Name, Type, u32),
}

impl Item {
    /// The name that it defines.
    pub fn name(&self) -> &Name {
        match self {
            Item::Global(Variable { name, .. }) | Item::Routine(Routine { name, .. }) => name,
            Item::Machine(Routine { name, .. }, ..) => name,
            Item::Table(name, ..) | Item::Constant(name, ..) | Item::Register(name, ..) => name,
        }
    }
}

/// A whole program. Its `Display` is the notation that [`Module::parse`] reads.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Module {
    /// In any order.
    pub items: Vec<Item>,
}
