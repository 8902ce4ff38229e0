//! The tree of a program or a module. It says how the text is written, and not what its names mean.
//!
//! A part that could not be parsed is `Invalid`, `Broken`, `Lost` or `None`, and has its error.
//! Some nodes keep the place of a sign, because only a name's meaning tells whether it may be
//! there.

use std::rc::Rc;

use zam_source::{Span, Token};

/// What stands in front of the declarations of a program or module.
#[derive(Default)]
pub struct Head {
    pub is_module: bool,
    /// A program's files.
    pub parameters: Vec<Token>,
    pub uses: Vec<Use>,
    /// Whether a `use` clause could not be read, so that a module may be missing.
    pub lacks_a_use: bool,
}

/// One module of a `use` clause.
pub struct Use {
    pub module: Token,
    pub is_global: bool,
}

/// The inside of a program, module or routine.
pub struct Block {
    pub declarations: Vec<Declaration>,
    pub statements: StatementPart,
    pub span: Span,
}

/// What follows the declarations of a block.
pub enum StatementPart {
    Written(Sequence),
    /// A module needs none.
    Absent,
    /// Its `begin`s and `end`s do not pair up. The tree ends here.
    Lost,
}

/// A section of a declaration part, or a routine.
pub struct Declaration {
    pub is_global: bool,
    pub kind: DeclarationKind,
}

/// What a declaration declares.
pub enum DeclarationKind {
    Labels(Vec<Label>),
    Constants(Vec<(Token, Constant)>),
    Types(Vec<TypeDefinition>),
    Variables(Vec<Typed>),
    Priorities(Vec<(Token, Priority)>),
    Routine(Routine),
    /// The names that a faulty definition or heading was about to declare.
    Broken(Vec<Token>),
}

/// The number in front of a statement.
pub struct Label {
    pub number: i64,
    pub span: Span,
}

/// A literal or the name of a constant.
pub struct Constant {
    pub sign: Option<Sign>,
    pub value: Token,
    /// -1 in `(<0.1)`, 1 in `(>0.1)`, and otherwise 0.
    pub direction: i64,
    pub span: Span,
}

/// The sign of a constant.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sign {
    Plus,
    Minus,
}

/// How tightly an operator binds. The loosest comes first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Priority {
    Comparing,
    Adding,
    Multiplying,
    Monadic,
}

/// A name for a type.
pub struct TypeDefinition {
    pub name: Token,
    /// Whether a second `global` exports its structure.
    pub is_open: bool,
    pub denoter: Denoter,
}

/// Variables or fields of one type.
pub struct Typed {
    pub names: Vec<Token>,
    pub denoter: Denoter,
}

/// A type as it is written.
pub struct Denoter {
    pub kind: DenoterKind,
    pub span: Span,
}

/// The ways to write a type.
pub enum DenoterKind {
    Named(Token, Option<Box<Size>>),
    Subrange(Box<[Constant; 2]>),
    Enumeration(Vec<Token>),
    Pointer(Token),
    Array {
        indices: Vec<Denoter>,
        element: Box<Denoter>,
        packed: bool,
    },
    /// A dimension without bounds is a `*`.
    Dynamic(Vec<Option<BoundPair>>, Box<Denoter>),
    Record {
        fields: Fields,
        packed: bool,
    },
    Set {
        member: Box<Denoter>,
        packed: bool,
        /// From `set` on.
        span: Span,
    },
    /// With the place from `file` on.
    File(Box<Denoter>, Span),
}

/// The square brackets after the name of a type.
pub struct Size {
    pub opening: Span,
    pub kind: SizeKind,
}

/// What stands in those brackets.
pub enum SizeKind {
    /// Of a string, with the place of the `]`.
    Length(Constant, Span),
    /// Of a dynamic array.
    Bounds(Vec<BoundPair>),
}

/// The bounds of one dimension of a dynamic array.
pub struct BoundPair {
    pub low: Expression,
    pub dots: Span,
    pub high: Expression,
}

/// The fields of a record or of one of its variants.
pub struct Fields {
    pub fixed: Vec<Typed>,
    pub variant_part: Option<Box<VariantPart>>,
}

/// The `case` of a record.
pub struct VariantPart {
    pub tag: Option<Token>,
    pub denoter: Denoter,
    pub variants: Vec<(Vec<Choice>, Fields)>,
}

/// A case constant, or a range of them.
pub struct Choice {
    pub low: Constant,
    pub high: Option<Constant>,
}

/// A procedure, function or operator.
pub struct Routine {
    pub heading: Rc<Heading>,
    pub body: Body,
}

/// What follows the heading of a routine.
pub enum Body {
    Forward,
    /// With the place of that word, and the name in the run-time library if that is another.
    External(Span, Option<Token>),
    Block(Rc<Block>),
}

/// The heading of a routine, or of a parameter that is one.
pub struct Heading {
    pub name: Token,
    /// That of its name, if it has one.
    pub priority: Option<Priority>,
    pub sections: Vec<Section>,
    /// An operator's own name for its result.
    pub result_name: Option<Token>,
    pub result: Outcome,
}

/// What a heading says of a result.
pub enum Outcome {
    None,
    Typed(Box<ResultType>),
    /// A function that was declared forward need not repeat it. With the place of the `;`.
    LeftOut(Span),
}

/// The type of a function's or an operator's result.
pub struct ResultType {
    pub name: Token,
    /// The name with the brackets after it. Those count only for a string, and for a dynamic array
    /// where the routine has a body, so an error in them is kept until then.
    pub denoter: Result<Denoter, zam_source::Diagnostic>,
}

/// Some formal parameters.
pub enum Section {
    Data {
        is_var: bool,
        names: Vec<Token>,
        ty: ParameterType,
    },
    Routine(Heading),
}

/// The type of a parameter.
pub enum ParameterType {
    Plain(Denoter),
    /// A conformant array, with its element.
    Conformant(Vec<IndexRange>, Denoter),
}

/// One dimension of a conformant array.
pub struct IndexRange {
    pub bounds: [Token; 2],
    pub packed: bool,
    pub denoter: Denoter,
}

impl Heading {
    /// Each parameter's name. The first of some conformant arrays comes with their dimensions.
    pub fn formals(&self) -> Vec<(&Token, &[IndexRange])> {
        let mut formals = Vec::new();
        for section in &self.sections {
            match section {
                Section::Routine(heading) => formals.push((&heading.name, &[][..])),
                Section::Data { names, ty, .. } => {
                    let mut ranges = ty.ranges();
                    formals.extend(names.iter().map(|name| (name, std::mem::take(&mut ranges))));
                }
            }
        }
        formals
    }

    /// Whether it is only a name, as that of a routine that was declared forward may be.
    pub fn is_bare(&self) -> bool {
        self.sections.is_empty() && !matches!(self.result, Outcome::Typed(_))
    }

    /// The name under which its result is assigned. Unlike an operator's sign, it is a word.
    pub fn word(&self) -> &Token {
        self.result_name.as_ref().unwrap_or(&self.name)
    }
}

impl ParameterType {
    /// The dimensions, if it is a conformant array.
    pub fn ranges(&self) -> &[IndexRange] {
        match self {
            ParameterType::Plain(_) => &[],
            ParameterType::Conformant(ranges, _) => ranges,
        }
    }
}

/// Statements up to an `end` or an `until`.
pub struct Sequence {
    pub statements: Vec<Statement>,
    pub closing: Span,
}

/// A statement with its label.
pub struct Statement {
    pub label: Option<Label>,
    /// The place of its first symbol after the label.
    pub opening: Span,
    pub kind: StatementKind,
}

/// What a statement does.
pub enum StatementKind {
    Empty,
    Assignment(Box<Assignment>),
    Call(Box<Call>),
    Goto(Label),
    Compound(Sequence),
    If(Box<If>),
    Case(Box<Case>),
    While(Box<(Expression, Statement)>),
    Repeat(Box<(Sequence, Expression)>),
    For(Box<(Option<Range>, Statement)>),
    With(Box<With>),
    Invalid,
}

/// `with records do body`
pub struct With {
    /// Each with the offset at which it ends.
    pub records: Vec<(Expression, usize)>,
    pub body: Statement,
    /// The offset at which the body ends.
    pub end: usize,
}

/// `target := value`
pub struct Assignment {
    pub target: Designator,
    pub sign: Span,
    pub value: Expression,
}

/// A statement that is a name, perhaps with arguments.
pub struct Call {
    pub designator: Designator,
    /// The symbol after it, which should have been `:=` if the name is that of a variable.
    pub next: Token,
    /// If that symbol ends no statement, the number of the syntax error that says so. The name may
    /// show a better cause: it may be a misspelt `while`.
    pub error: Option<usize>,
}

/// `if condition then yes else no`
pub struct If {
    pub condition: Expression,
    pub yes: Statement,
    pub no: Option<Statement>,
}

/// `case index of arms else otherwise end`
pub struct Case {
    pub index: Expression,
    pub arms: Vec<Arm>,
    pub otherwise: Option<Statement>,
}

/// Case constants with their statement.
pub type Arm = (Vec<Choice>, Statement);

/// The values of a control variable.
pub struct Range {
    pub variable: Expression,
    pub first: Expression,
    /// 1 for `to`, and -1 for `downto`.
    pub step: i64,
    pub last: Expression,
}

/// Anything that has a value.
pub enum Expression {
    Literal(Token),
    /// A real with a direction of rounding.
    Directed(Box<Constant>),
    Nil(Span),
    Set(Vec<Member>, Span),
    Bracketed(Box<Expression>, Span),
    Accurate(Box<Accurate>),
    Designator(Designator),
    Monadic(Token, Box<Expression>),
    /// Operators of one priority, each with its right operand. A long row makes no deep tree.
    Chain(Box<Expression>, Vec<(Token, Expression)>),
    Invalid,
}

impl Expression {
    /// The name, if it is nothing else.
    pub fn bare_name(&self) -> Option<&Token> {
        match self {
            Expression::Designator(Designator {
                name,
                arguments: None,
                selectors,
            }) if selectors.is_empty() => Some(name),
            _ => None,
        }
    }
}

/// A member of a set, or a range of them.
pub struct Member {
    pub low: Expression,
    pub high: Option<Expression>,
}

/// A constant, a variable, a call, or an array under a type's name: the name decides.
pub struct Designator {
    pub name: Token,
    pub arguments: Option<Box<Arguments>>,
    pub selectors: Vec<Selector>,
}

impl Designator {
    /// Its arguments, of which there may be none.
    pub fn argument_list(&self) -> &[Argument] {
        self.arguments.as_ref().map_or(&[], |all| &all.list)
    }

    /// The place of the name and the arguments.
    pub fn call_span(&self) -> Span {
        let last = self.arguments.as_ref().map(|all| &all.span);
        self.name.span.start..last.unwrap_or(&self.name.span).end
    }

    /// Whether a field or an element is selected from the name itself.
    pub fn selects_from_name(&self) -> bool {
        let is_component = |first: &Selector| !matches!(first.kind, SelectorKind::Referent);
        self.arguments.is_none() && self.selectors.first().is_some_and(is_component)
    }
}

/// The round brackets after a name, and what is in them.
pub struct Arguments {
    pub list: Vec<Argument>,
    pub span: Span,
}

impl Arguments {
    /// The place of the `(`.
    pub fn opening(&self) -> Span {
        self.span.start..self.span.start + 1
    }
}

/// An argument. Only those of `read` and `write` may have formats.
pub struct Argument {
    pub value: Expression,
    /// Each with the place of its colon.
    pub formats: Vec<(Span, Expression)>,
    /// The place of the comma or bracket after it.
    pub next: Span,
}

/// A step from a variable to a part of it, or to what it points to.
pub struct Selector {
    pub kind: SelectorKind,
    /// Where it ends in the text.
    pub end: usize,
}

/// `[…]`, `.name` or `^`
pub enum SelectorKind {
    Subscripts(Vec<Subscript>),
    Field(Token),
    Referent,
}

/// What stands for one dimension between square brackets.
pub enum Subscript {
    One(Expression),
    /// A `*`, which keeps the dimension.
    All(Span),
}

/// An expression that is summed exactly, and rounded once.
pub struct Accurate {
    /// `#`, `#*`, `#<`, `#>` or `##`.
    pub sign: Token,
    pub summands: Vec<Summand>,
    pub span: Span,
}

/// A term of an exact sum.
pub struct Summand {
    /// Whether its signs, with those of a second factor, come to a minus.
    pub is_negative: bool,
    pub kind: SummandKind,
    pub span: Span,
}

/// The forms of such a term.
pub enum SummandKind {
    /// One operand or two.
    Product(Vec<Expression>),
    Bracketed(Vec<Summand>),
    Loop(Box<Range>, Vec<Summand>),
}
