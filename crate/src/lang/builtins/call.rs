//! One call of a function, with the values of its arguments.

use crate::base::error::{Error, Result};
use crate::lang::ir::{ONE, Size};
use crate::lang::notation::Notation;
use crate::lang::shapes::{Builder, Value};
use crate::lang::spelling::is_among;
use std::ops::Range;

/// Whatever an expression can stand for.
#[derive(Clone)]
pub enum Item {
    Array(Value),
    /// A shape, several results, or a list of Python's.
    Tuple(Vec<Item>),
    Text(String),
    /// `None`, MATLAB's `[]`, or a lone `:`.
    Nothing,
}

impl Item {
    pub fn array(&self, builder: &mut Builder) -> Result<Value> {
        match self {
            Self::Array(value) => Ok(*value),
            Self::Tuple(items) => {
                let values: Vec<_> = items.iter().map(|item| item.array(builder)).collect::<Result<_>>()?;
                Ok(Value { is_list: true, ..builder.stacked(&values, 0)? })
            }
            Self::Text(_) => Err(builder.fault("a number or an array should come here, and no quoted text.")),
            Self::Nothing => Err(builder.fault("a number or an array should come here.")),
        }
    }
}

pub struct Call<'a> {
    pub builder: &'a mut Builder,
    /// Each with the name of its parameter.
    pub arguments: Vec<(&'static str, Item)>,
    /// The function as it was written, without its module.
    pub word: &'a str,
    /// `np`, `torch` or `nn`, or else empty.
    pub module: &'a str,
    /// Whether it is Julia's `f.(x)`.
    pub is_dotted: bool,
    /// The number of its stream of random numbers, if it draws any.
    pub stream: usize,
}

/// The axes that a reduction takes.
#[derive(Clone)]
pub struct Axes {
    pub of: Value,
    pub range: Range<usize>,
    /// Whether they stay, with length 1.
    pub are_kept: bool,
}

impl Call<'_> {
    pub fn fault(&self, message: &str) -> Error {
        self.builder.fault(format!("{} {message}.", self.word))
    }

    pub fn is(&self, notation: Notation) -> bool {
        self.builder.is(notation)
    }

    /// Nothing for an argument that was left out.
    pub fn item(&self, name: &str) -> Option<Item> {
        let given = self.arguments.iter().find(|(own, _)| *own == name);
        given.map(|(_, item)| item.clone()).filter(|item| !matches!(item, Item::Nothing))
    }

    pub fn array(&mut self, name: &str) -> Result<Value> {
        Ok(Value { is_list: false, ..self.item(name).unwrap_or(Item::Nothing).array(self.builder)? })
    }

    pub fn optional(&mut self, name: &str) -> Result<Option<Value>> {
        self.item(name).map(|_| self.array(name)).transpose()
    }

    /// Of a parameter that takes any number of arguments. One tuple may stand for them all.
    pub fn items(&self, name: &str) -> Vec<Item> {
        let given: Vec<_> =
            self.arguments.iter().filter(|(own, _)| *own == name).map(|(_, item)| item).collect();
        match given[..] {
            [Item::Tuple(items)] => items.clone(),
            _ => given.into_iter().cloned().collect(),
        }
    }

    pub fn arrays(&mut self, name: &str) -> Result<Vec<Value>> {
        self.items(name).iter().map(|item| item.array(self.builder)).collect()
    }

    /// A number that does not change, such as an order.
    pub fn known(&mut self, name: &'static str) -> Result<Option<f64>> {
        let what = format!("the {name} of {}", self.word);
        self.optional(name)?.map(|value| self.builder.known(value, &what)).transpose()
    }

    pub fn flag(&mut self, name: &'static str) -> Result<bool> {
        Ok(self.known(name)?.is_some_and(|flag| flag != 0.0))
    }

    pub fn text(&self, name: &str) -> Option<String> {
        if let Item::Text(text) = self.item(name)? { Some(text) } else { None }
    }

    /// The sizes of a shape, given one by one or as a list. One that is −1 or empty is left open.
    pub fn open_sizes(&mut self) -> Result<Vec<Option<Size>>> {
        let mut sizes = Vec::new();
        for item in self.items("shape") {
            if matches!(item, Item::Nothing) {
                sizes.push(None);
                continue;
            }
            let value = item.array(self.builder)?;
            let mut parts = vec![value];
            if !self.builder.is_number(value) && self.builder.graph.is_known(value.id) {
                let numbers = self.builder.graph.constant(value.id)?;
                parts = numbers.iter().take(9).map(|&size| self.builder.number(size)).collect();
            }
            for part in parts {
                let id = self.builder.fixed(part, "a size")?;
                let is_open = self.builder.graph.known(id) == Some(-1.0);
                sizes.push(if is_open { None } else { Some(self.builder.size(part)?) });
            }
        }
        Ok(sizes)
    }

    /// Of a new array.
    pub fn shape(&mut self) -> Result<Vec<Size>> {
        let sizes: Option<Vec<_>> = self.open_sizes()?.into_iter().collect();
        let mut sizes = sizes.ok_or_else(|| self.fault("needs every size"))?;
        if let [side] = sizes[..]
            && side != ONE
            && is_among("ones zeros rand randn repmat", self.word)
            && self.builder.dialect.asks("an array made from one size", |own| own.lone_size_is_square)
        {
            sizes.push(side);
        }
        self.builder.shape(&sizes)?;
        Ok(sizes)
    }

    /// One of this many axes, counted from 0.
    pub fn axis_among(&mut self, item: &Item, rank: usize) -> Result<usize> {
        let value = item.array(self.builder)?;
        let axis = self.builder.known(value, "an axis")?;
        let counts_from_zero = self.is(Notation::Python);
        if rank > 1 {
            self.builder.dialect.asks("the number of an axis", |own| own.notation == Notation::Python);
        }
        let (first, last) =
            if counts_from_zero { (-(rank as f64), rank as f64 - 1.0) } else { (1.0, rank as f64) };
        if axis.fract() != 0.0 || !(first..=last).contains(&axis) {
            let first = usize::from(!counts_from_zero);
            return Err(self.fault(&format!("has no such axis here. They run from {first} to {last}")));
        }
        Ok((if axis < 0.0 { axis + rank as f64 } else { axis - f64::from(!counts_from_zero) }) as usize)
    }

    /// Of the argument `a`, by the arguments `axis` and `keepdims`, or else as the notation has it.
    pub fn axes(&mut self) -> Result<Axes> {
        let mut of = self.array("a")?;
        let has_columns = self.builder.dialect.conventions.vectors_are_columns;
        let are_kept = self.flag("keepdims")?;
        let items = match self.item("axis") {
            Some(Item::Text(all)) if all == "all" => return Ok(Axes { of, range: 0..of.rank(), are_kept }),
            Some(Item::Tuple(items)) => items,
            Some(item) => vec![item],
            None if self.takes_columns(of) => return Ok(Axes { of, range: 0..1, are_kept: true }),
            None => return Ok(Axes { of, range: 0..of.rank(), are_kept }),
        };
        let own_rank = of.rank();
        if has_columns && own_rank < 2 {
            of = of.with_shape(&self.builder.sides(of)?);
        }
        let axes: Vec<usize> =
            items.iter().map(|item| self.axis_among(item, of.rank())).collect::<Result<_>>()?;
        let first = axes.iter().copied().min().unwrap_or(0);
        let range = first..first + axes.len();
        if !range.clone().all(|axis| axes.contains(&axis)) {
            return Err(self.fault("takes one axis, or several that are neighbours"));
        }
        // A vector stays one, unless the axis is one that it lacks.
        let rank = own_rank.max(range.end);
        Ok(Axes { of: of.with_shape(&of.shape[..rank]), range, are_kept: are_kept || has_columns })
    }

    /// Whether a reduction that names no axis takes each column apart.
    fn takes_columns(&mut self, of: Value) -> bool {
        let is_builtin = self.module.is_empty() && matches!(self.word, "sum" | "max" | "min");
        if self.is(Notation::Python) && is_builtin && of.rank() > 1 {
            let word = self.word;
            self.builder.dialect.remark(format!(
                "Here {word} of a matrix is read as np.{word}, of all its entries. Python's own {word} goes through \
                 its rows: for that, choose the notation python."
            ));
        }
        self.builder.is_matrix(of)
            && self.builder.dialect.asks("a sum, a mean or an extreme of a matrix", |own| own.reduces_columns)
    }
}
