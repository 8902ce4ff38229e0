//! An instruction with a symbolic address, and what it is there for.

use std::sync::LazyLock;

use zam_emulator::Operation::{self, DO, PA, SK, SS, UA};
use zam_emulator::{Address, Scale, Size, Word};

use super::token::{Spot, Token};
use crate::alarm::Alarm;
use crate::message::Message;

/// The name of a cell or an instruction.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Name {
    /// A variable or label of the paragraph.
    Local(Token),
    /// `×NAME`, which the whole chapter shares.
    Shared(Token),
    /// `*NAME`, the start of a paragraph.
    Paragraph(Token),
    /// `*NAME:LOCAL`, a name inside another paragraph.
    Within(Box<[Token; 2]>),
}

impl Name {
    /// `*PARAGRAPH:NAME`
    pub fn within(paragraph: impl Into<Token>, name: impl Into<Token>) -> Name {
        Name::Within(Box::new([paragraph.into(), name.into()]))
    }

    /// Its last word.
    pub fn token(&self) -> &Token {
        match self {
            Name::Local(token) | Name::Shared(token) | Name::Paragraph(token) => token,
            Name::Within(words) => &words[1],
        }
    }
}

/// The contents of a literal or of a cell of a table.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Value {
    /// Short or long, as its cell is.
    Integer(i64),
    /// A decimal number, to be rounded in a scale.
    Fraction(Token, Scale),
    /// A word given digit by digit.
    Octal(Word),
    /// Six-bit characters.
    Text(Token),
    /// An instruction as data.
    Order(Box<Order>),
    /// The drum address of a chapter.
    Chapter(Token),
}

/// An address without its offset.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Base {
    /// A number.
    Absolute(Address),
    /// So many instructions from this one.
    Relative(i64),
    /// The address that a name is given.
    Named(Name),
    /// A cell that holds the value.
    Literal(Box<Value>),
}

/// The address part of an instruction.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Operand {
    /// What it is counted from.
    pub base: Base,
    /// In short words, or after a label in instructions.
    pub offset: i64,
    /// `/2` turns an address into the number of its long word, as B counts them.
    pub halved: bool,
    pub(crate) at: Spot,
}

impl From<Base> for Operand {
    fn from(base: Base) -> Operand {
        Operand {
            base,
            offset: 0,
            halved: false,
            at: Spot::default(),
        }
    }
}

impl From<Name> for Operand {
    fn from(name: Name) -> Operand {
        Base::Named(name).into()
    }
}

/// The literal that holds the value.
impl From<Value> for Operand {
    fn from(value: Value) -> Operand {
        Base::Literal(Box::new(value)).into()
    }
}

impl Operand {
    /// `100`
    pub fn absolute(address: Address) -> Operand {
        Base::Absolute(address).into()
    }

    /// `+2`
    pub fn relative(instructions: i64) -> Operand {
        Base::Relative(instructions).into()
    }

    /// `=12`
    pub fn integer(value: i64) -> Operand {
        Value::Integer(value).into()
    }

    /// `X` or `1A`
    pub fn local(name: impl Into<Token>) -> Operand {
        Name::Local(name.into()).into()
    }

    /// `×NAME`
    pub fn shared(name: impl Into<Token>) -> Operand {
        Name::Shared(name.into()).into()
    }

    /// `×W0` to `×W7`, the library's arguments and working cells.
    pub fn working(number: u32) -> Operand {
        static NAMES: LazyLock<[Token; 8]> = LazyLock::new(|| std::array::from_fn(name));
        fn name(number: usize) -> Token {
            format!("W{number}").into()
        }
        let known = NAMES.get(number as usize).cloned();
        Operand::shared(known.unwrap_or_else(|| name(number as usize)))
    }

    /// `*NAME`
    pub fn paragraph(name: impl Into<Token>) -> Operand {
        Name::Paragraph(name.into()).into()
    }

    /// `*PARAGRAPH:NAME`
    pub fn within(paragraph: impl Into<Token>, name: impl Into<Token>) -> Operand {
        Name::within(paragraph, name).into()
    }

    /// The same with a further offset.
    pub fn plus(mut self, offset: i64) -> Operand {
        self.offset += offset;
        self
    }

    /// The same with `/2`.
    pub fn halved(mut self) -> Operand {
        self.halved = true;
        self
    }

    /// The name that it is counted from, if any.
    pub fn name(&self) -> Option<&Name> {
        match &self.base {
            Base::Named(name) => Some(name),
            _ => None,
        }
    }

    /// The value, if it is a literal.
    pub fn literal(&self) -> Option<&Value> {
        match &self.base {
            Base::Literal(value) => Some(value),
            _ => None,
        }
    }
}

/// The part that an instruction plays in the flow of control, where its operation does not tell.
/// The machine has no call, return or table: it makes them of jumps that are treated as data.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Purpose {
    /// None beyond its operation.
    #[default]
    Plain,
    /// `UA +0` leaves its own word, the track, in A for the call that follows.
    Track,
    /// A jump to a routine, which comes back to the next instruction.
    Call,
    /// `DO ×BACK` turns the track into the return jump.
    MakeReturn,
    /// Stores that jump where the routine will leave by it.
    KeepReturn,
    /// A routine with a frame keeps its track there instead, shifted to count long words.
    HalveTrack,
    /// Stores the frame pointer. From the next instruction on, the frame is this call's own.
    OpenFrame,
    /// The jump by which a routine leaves.
    Return,
    /// A jump to one of the instructions that follow it.
    JumpTable {
        /// How many they are.
        cases: usize,
    },
    /// One of those, itself a jump.
    Case,
    /// A stop that reports an error, in words of its own if it has a message.
    Alarm(Alarm, Option<Message>),
}

/// An instruction. A pass that is still working out addresses has its own type for them.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Order<Target = Operand> {
    /// The dot in front of the operation.
    pub signed: bool,
    /// What it does.
    pub operation: Operation,
    /// The length of its operand: long with a dot after the operation.
    pub size: Size,
    /// Its address.
    pub operand: Target,
    /// Whether B is added to the address.
    pub indexed: bool,
    /// What it is there for.
    pub purpose: Purpose,
}

impl<Target> Order<Target> {
    /// A plain instruction, neither signed nor indexed.
    pub fn new(operation: Operation, size: Size, operand: impl Into<Target>) -> Self {
        Order {
            signed: false,
            operation,
            size,
            operand: operand.into(),
            indexed: false,
            purpose: Purpose::Plain,
        }
    }

    /// The same with a short operand, or with none.
    pub fn short(operation: Operation, operand: impl Into<Target>) -> Self {
        Order::new(operation, Size::Short, operand)
    }

    /// The same with a long operand.
    pub fn long(operation: Operation, operand: impl Into<Target>) -> Self {
        Order::new(operation, Size::Long, operand)
    }

    /// The same with B added to its address, or not.
    pub fn indexed(self, indexed: bool) -> Self {
        Order { indexed, ..self }
    }

    /// The same with a purpose.
    pub fn serving(self, purpose: Purpose) -> Self {
        Order { purpose, ..self }
    }

    /// The same instruction with its address in another form.
    pub fn map_operand<Other>(self, map: impl FnOnce(Target) -> Other) -> Order<Other> {
        Order {
            signed: self.signed,
            operation: self.operation,
            size: self.size,
            operand: map(self.operand),
            indexed: self.indexed,
            purpose: self.purpose,
        }
    }

    /// The message, if it is an alarm that has one.
    pub fn message(&self) -> Option<&Message> {
        match &self.purpose {
            Purpose::Alarm(_, message) => message.as_ref(),
            _ => None,
        }
    }
}

impl<Target: From<Operand>> Order<Target> {
    /// The calling sequence: the track, and the jump.
    pub fn call(entry: Operand) -> [Self; 2] {
        [
            Order::short(UA, Operand::relative(0)).serving(Purpose::Track),
            Order::short(SK, entry).serving(Purpose::Call),
        ]
    }

    /// The opening of a routine without a frame, whose [`Order::return_jump`] lies at `link`.
    pub fn opening(link: Operand) -> [Self; 2] {
        [
            Order::short(DO, Operand::shared("BACK")).serving(Purpose::MakeReturn),
            Order::short(PA, link).serving(Purpose::KeepReturn),
        ]
    }

    /// The jump that an opening overwrites.
    pub fn return_jump() -> Self {
        Order::short(SK, Operand::absolute(0)).serving(Purpose::Return)
    }

    /// Fetches a chapter from the drum, and enters it.
    pub fn change_of_chapter(name: impl Into<Token>) -> [Self; 2] {
        [
            Order::short(UA, Operand::from(Value::Chapter(name.into()))),
            Order::short(SK, Operand::shared("CHAPTER")),
        ]
    }

    /// The signed stop that reports an error.
    pub fn alarm(cause: Alarm, message: Option<Message>) -> Self {
        Order {
            signed: true,
            purpose: Purpose::Alarm(cause, message),
            ..Order::short(SS, Operand::absolute(cause.code()))
        }
    }
}

impl Order {
    /// The order whose address is written out: this one, or the one in its literal.
    pub fn innermost(&self) -> &Order {
        match self.operand.literal() {
            Some(Value::Order(order)) => order,
            _ => self,
        }
    }
}
