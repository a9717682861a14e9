//! Sums, products and comprehensions over an index.

use super::resolver::Resolver;
use super::scope::Meaning;
use super::usage::Reach;
use crate::base::error::Result;
use crate::lang::builtins::Form;
use crate::lang::ir::{Entrywise, LENGTH, ONE, SUM, Size};
use crate::lang::notation::Notation;
use crate::lang::shapes::{Style, Value};
use crate::lang::syntax::{Called, Expr, ExprId, Loop, Over};

impl<'a> Resolver<'a> {
    /// The value of a call, if it reduces the terms of some loops. They need not make an array, as those of a
    /// triangular double sum do not.
    pub fn fold(&mut self, id: ExprId, called: &'a Called) -> Result<Option<Value>> {
        let (&Form::Along(kernel), &[(_, terms)]) = (&called.function.form, &called.written[..]) else {
            return Ok(None);
        };
        let Expr::Terms { body, loops } = &self.script.tree[terms] else { return Ok(None) };
        if loops.is_empty() || !kernel.reduces {
            return Ok(None);
        }
        let mut value = self.term(id, *body, loops)?;
        let builder = self.at(id);
        if !called.module.is_empty() {
            value = builder.total(kernel, value)?;
        } else if !builder.is_number(value) && !std::ptr::eq(kernel, &SUM) {
            let found = builder.describe(value);
            return Err(builder.fault(format!("a term here is {found}, not a number. Give it an index.")));
        }
        loops.iter().try_fold(value, |value, _| builder.close(kernel, value)).map(Some)
    }

    /// The terms of one loop, as an array.
    pub fn comprehension(&mut self, id: ExprId, body: ExprId, loops: &'a [Loop]) -> Result<Value> {
        let term = self.term(id, body, loops)?;
        let builder = self.at(id);
        if builder.is(Notation::Python) {
            return Ok(Value { is_list: true, ..builder.close_as_array(term)? });
        } else if !builder.is_number(term) {
            return Err(builder.fault("a list of arrays is not read here. Make its items numbers."));
        }
        builder.close_as_array(term.with_shape(&[]))
    }

    /// Opens the loops, and gives the value of the body within them.
    fn term(&mut self, id: ExprId, body: ExprId, loops: &'a [Loop]) -> Result<Value> {
        let (outer_names, outer_entry) = (self.bound.len(), self.entry_of_x);
        for each in loops {
            let values = match &each.over {
                Over::Between(from, to) => {
                    let [from, to] = [self.array(*from)?, self.array(*to)?];
                    vec![self.at(id).open(from, to)?]
                }
                Over::Open { is_implied } => vec![self.open_by_use(id, &each.names[0], body, *is_implied)?],
                Over::Each(arrays) => self.open_over(id, arrays)?,
            };
            self.bound.extend(each.names.iter().map(String::as_str).zip(values));
        }
        let term = self.array(body);
        self.bound.truncate(outer_names);
        self.entry_of_x = outer_entry;
        term
    }

    /// Opens a sum from `first` on, with this many terms.
    fn open_for(&mut self, id: ExprId, first: f64, length: Size) -> Result<Value> {
        let builder = self.at(id);
        let last = builder.zip_number(Entrywise::Add, Value::number(length), first - 1.0)?;
        let first = builder.number(first);
        builder.open(first, last)
    }

    /// A sum without limits runs over the first array that its index alone picks from, or else over x.
    fn open_by_use(&mut self, id: ExprId, name: &str, body: ExprId, is_implied: bool) -> Result<Value> {
        let tree = &self.script.tree;
        let picking = |id: ExprId| match &tree[id] {
            Expr::Index { of, indices, brackets } if !tree.mentions(*of, name) => Some((
                *of,
                *brackets,
                indices.len(),
                indices.iter().position(|&index| tree.name(index) == Some(name))?,
            )),
            _ => None,
        };
        self.uses_length = true;
        let mut extent: Option<(bool, Size)> = None;
        for (of, brackets, count, axis) in tree.walk(body).into_iter().filter_map(picking) {
            // A further array can only settle n. One that is more than a name may depend on an index yet to come.
            if extent.is_some() && (tree.name(of).is_none() || self.scope.meanings[of] == Meaning::Bound) {
                continue;
            }
            let item = self.indexed_item(of)?;
            let array = item.array(self.at(of))?;
            self.indexed_arrays.push((of, item));
            let is_whole = count == 1 && !self.builder.is_matrix(array);
            let length = if is_whole {
                self.builder.entries(array)
            } else {
                array.shape.get(axis).copied().unwrap_or(ONE)
            };
            let from_zero = self.style(of, brackets) == Style::NumPy;
            let (_, first) = *extent.get_or_insert((from_zero, length));
            if self.builder.graph.wanted.is_none() {
                self.builder.graph.unify(first, length);
            }
        }
        let (from_zero, length) = extent.unwrap_or((self.builder.is(Notation::Python), LENGTH));
        let index = self.open_for(id, f64::from(!from_zero), length)?;
        if let (true, &[x]) = (is_implied && self.usage.reach == Reach::Entries, &self.variables[..]) {
            let position = self.builder.zip_number(Entrywise::Subtract, index, f64::from(!from_zero))?;
            self.entry_of_x = Some(self.builder.taken(x, 0, position)?);
        }
        Ok(index)
    }

    /// `for a in A`, `zip(A, b)` or `enumerate(b)`: the item of each array, or the count.
    fn open_over(&mut self, id: ExprId, arrays: &[Option<ExprId>]) -> Result<Vec<Value>> {
        let is_python = self.builder.is(Notation::Python);
        let (mut values, mut length) = (Vec::new(), None);
        for &array in arrays {
            let Some(node) = array else {
                values.push(None);
                continue;
            };
            let mut array = self.array(node)?;
            if !is_python && !self.builder.is_matrix(array) {
                array = self.builder.flattened(array, false)?;
            }
            let fits = array.rank() == 1 || array.rank() > 1 && !self.builder.is(Notation::Julia);
            if !fits || !self.builder.graph.unify(*length.get_or_insert(array.shape[0]), array.shape[0]) {
                return Err(self.fault(
                    node,
                    "a loop runs over vectors, or in Python over rows, which are equally many.",
                ));
            }
            values.push(Some(array));
        }
        let position = self.open_for(id, 0.0, length.unwrap_or(ONE))?;
        let builder = &mut self.builder;
        let item = |array: Option<Value>| match array {
            Some(array) => builder.taken(array, 0, position),
            None => builder.zip_number(Entrywise::Add, position, f64::from(!is_python)),
        };
        values.into_iter().map(item).collect()
    }
}
