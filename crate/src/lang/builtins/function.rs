//! The declaration of a function.

use super::call::{Call, Item};
use super::signature::{Argument, signatures};
use crate::base::error::Result;
use crate::lang::ir::{Binary, Entrywise, Kernel, Unary};
use crate::lang::notation::Notation;
use crate::lang::shapes::Value;

pub struct Function {
    /// How it is called; see [`super::signature`]. The first word is the one that is typeset.
    pub signatures: &'static str,
    pub form: Form,
    pub look: Look,
}

/// What a function makes of the shapes and values of its arguments.
pub enum Form {
    /// Of each entry of `a`.
    Unary(Unary),
    /// Of each pair of entries of `a` and `b`.
    Binary(Binary),
    /// Entry by entry, but put together from other operations.
    Entrywise(fn(&mut Call) -> Result<Value>),
    /// Along some axes of `a`. The kernel says whether that gives one number, or as many as it takes.
    Along(&'static Kernel),
    /// Of the square matrix `a` as a whole.
    Matrix(&'static Kernel),
    /// Put together from other operations.
    Built(fn(&mut Call) -> Result<Value>),
    /// The same, drawing from the seed.
    Random(fn(&mut Call) -> Result<Value>),
    /// The same, giving a shape or several arrays.
    Several(fn(&mut Call) -> Result<Item>),
    /// `a^b`, which the parser writes as such.
    Power,
    /// `prev`, which takes a name, and not its value.
    Memory,
    /// A word that means something else in some language, with what to write.
    Refused(&'static str),
}

/// How a call is typeset.
#[derive(Clone, Copy, PartialEq)]
pub enum Look {
    /// By its name, with its arguments in brackets.
    Call,
    /// Between two signs, with any further argument below.
    Fenced(&'static str, &'static str),
    Root,
    Cases,
}

pub const fn declare(signatures: &'static str, form: Form) -> Function {
    Function { signatures, form, look: Look::Call }
}

impl Function {
    pub const fn typeset(self, look: Look) -> Self {
        Self { look, ..self }
    }

    pub fn name(&self) -> &'static str {
        let words = self.signatures.split(['(', '|']).next().unwrap_or("");
        words.rsplit(' ').next().unwrap_or("")
    }

    /// Its arguments by its first signature, for a call that print writes with signs.
    pub fn bind_as_printed<T: Copy>(
        &self,
        arguments: &[(String, T)],
    ) -> Option<Vec<(&'static str, Argument<T>)>> {
        signatures(self.signatures).next()?.bind(arguments)
    }

    /// Whether it treats each entry by itself.
    pub fn is_entrywise(&self) -> bool {
        matches!(self.form, Form::Unary(_) | Form::Binary(_) | Form::Entrywise(_) | Form::Power)
    }

    pub fn apply(&'static self, call: &mut Call) -> Result<Item> {
        if call.is_dotted && !self.is_entrywise() {
            return Err(call.fault("is not read entry by entry. Leave out the point"));
        }
        if self.is_entrywise() && !call.is_dotted {
            check_square(call)?;
        }
        Ok(Item::Array(match &self.form {
            Form::Unary(unary) => {
                let a = call.array("a")?;
                call.builder.map(Entrywise::Unary(unary), a)
            }
            Form::Binary(binary) => zip(call, Entrywise::Binary(binary))?,
            Form::Along(kernel) if kernel.reduces => {
                let axes = call.axes()?;
                call.builder.along(kernel, axes.of, axes.range, axes.are_kept)?
            }
            Form::Along(kernel) => scan(call, kernel)?,
            Form::Matrix(kernel) => {
                let a = call.array("a")?;
                call.builder.require_square(a, call.word)?;
                call.builder.on_matrix(kernel, a)?
            }
            Form::Entrywise(build) | Form::Built(build) | Form::Random(build) => build(call)?,
            Form::Several(build) => return build(call),
            Form::Power | Form::Memory => return Err(call.fault("cannot be used here")),
            Form::Refused(advice) => return Err(call.fault(advice)),
        }))
    }
}

pub(super) fn zip(call: &mut Call, operation: Entrywise) -> Result<Value> {
    let [a, b] = [call.array("a")?, call.array("b")?];
    call.builder.zip(operation, a, b)
}

/// A running sum or its like. Without an axis, it runs through a matrix as through one vector.
fn scan(call: &mut Call, kernel: &'static Kernel) -> Result<Value> {
    let mut axes = call.axes()?;
    if axes.range.len() > 1 && !call.builder.dialect.conventions.vectors_are_columns {
        let by_columns = call.builder.dialect.conventions.is_column_major;
        axes.of = call.builder.flattened(axes.of, by_columns)?;
        axes.range = 0..1;
    } else if axes.range.len() > 1 && call.builder.is_matrix(axes.of) {
        return Err(call.fault("of a matrix needs an axis"));
    }
    call.builder.along(kernel, axes.of, axes.range, true)
}

/// In Julia, and often in print, exp and log take a square matrix as a whole.
fn check_square(call: &mut Call) -> Result<()> {
    let Some(Item::Array(a)) = call.item("a") else { return Ok(()) };
    let is_analytic =
        !matches!(call.word, "abs" | "abs2" | "relu" | "sign" | "min" | "max" | "if" | "ifelse");
    if !is_analytic || !call.builder.is_square(a) {
        return Ok(());
    }
    let word = call.word;
    let dialect = &mut call.builder.dialect;
    if dialect.asks("a function such as exp of a square matrix", |own| own.has_matrix_functions) {
        return Err(call.fault(&format!("of a whole matrix is not read. For each entry, write {word}.(A)")));
    }
    let is_printed = dialect.is(Notation::Print) && dialect.conventions.counts_from_zero.is_none();
    if is_printed && matches!(word, "exp" | "log" | "ln" | "sqrt") {
        dialect.remark(format!(
            "Here {word} of a square matrix is taken entry by entry. It is not the matrix function of that name, \
             which is not read."
        ));
    }
    Ok(())
}
