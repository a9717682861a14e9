//! Indices, and where they start counting.

use super::resolver::Resolver;
use super::scope::Meaning;
use super::usage::{Reach, column_of_points};
use crate::base::error::Result;
use crate::lang::builtins::Item;
use crate::lang::ir::{FirstIndex, ONE};
use crate::lang::notation::Notation;
use crate::lang::shapes::{Selector, Style, Value};
use crate::lang::syntax::{Brackets, Expr, ExprId};

impl Resolver<'_> {
    pub fn style(&mut self, of: ExprId, brackets: Brackets) -> Style {
        let dialect = &mut self.builder.dialect;
        if brackets == Brackets::Square {
            dialect
                .takes("an index", self.readings.counts_from_zero, |own| own.counts_from_zero == Some(true));
        }
        let is_of_x = self.scope.meanings[of] == Meaning::Variable(0);
        match brackets {
            Brackets::Square if self.readings.counts_from_zero => Style::NumPy,
            Brackets::Round => Style::Matrix(FirstIndex::One),
            _ if is_of_x
                && self.usage.reach < Reach::Arrays
                && !dialect.is_strict
                && !dialect.is(Notation::R) =>
            {
                Style::Matrix(FirstIndex::Open)
            }
            _ => Style::Matrix(FirstIndex::One),
        }
    }

    /// What is indexed. An entry of a name is no use of the whole.
    pub fn indexed_item(&mut self, of: ExprId) -> Result<Item> {
        if let Some((_, item)) = self.indexed_arrays.iter().find(|&&(id, _)| id == of) {
            return Ok(item.clone());
        }
        match self.script.tree.name(of) {
            Some(name) => self.look_up(of, name),
            None => self.item(of),
        }
    }

    pub fn index(&mut self, id: ExprId, of: ExprId, indices: &[ExprId], brackets: Brackets) -> Result<Item> {
        let tree = &self.script.tree;
        let (item, style) = (self.indexed_item(of)?, self.style(of, brackets));
        let is_of_x = self.scope.meanings[of] == Meaning::Variable(0);
        let point = column_of_points(tree, indices).filter(|_| is_of_x && self.usage.reach == Reach::Numbers);
        let indices = point.as_ref().map_or(indices, std::slice::from_ref);
        if let (Item::Tuple(items), &[index]) = (&item, indices)
            && let Some(part) = self.part_of_tuple(items, index, style)?
        {
            return Ok(part);
        }
        let array = item.array(self.at(of))?;
        if array.rank() == 0
            && brackets == Brackets::Subscript
            && matches!(self.scope.meanings[of], Meaning::Given(_))
        {
            return Err(self.fault(
                id,
                "this is a number, and takes no index. A constant of this name needs a value in parameters.",
            ));
        }
        if is_of_x && indices.len() > 1 && brackets == Brackets::Subscript {
            return Err(self.fault(
                id,
                "ambiguous: two indices, or their product? x has one index; write i*j for a product.",
            ));
        }
        let mut selectors = Vec::new();
        for (axis, &index) in indices.iter().enumerate() {
            let last = if indices.len() == 1 {
                self.builder.entries(array)
            } else {
                array.shape.get(axis).copied().unwrap_or(ONE)
            };
            self.uses_length |=
                is_of_x && tree.walk(index).into_iter().any(|id| matches!(tree[id], Expr::End));
            self.bound.push(("end", Value::number(last)));
            let selector = self.selector(index, style);
            self.bound.pop();
            selectors.push(selector?);
        }
        match selectors[..] {
            [Selector::Indices(index)]
                if is_of_x && index.rank() == 0 && !self.builder.graph.nodes[index.id].is_random =>
            {
                let first = if let Style::Matrix(first) = style { first } else { FirstIndex::Zero };
                self.indices_of_x.push((index, first, id));
            }
            [Selector::Indices(Value { depth: 1.., .. }), ..] if !is_of_x => {
                self.summed_lengths.extend(array.shape.first())
            }
            _ => self.uses_length |= is_of_x,
        }
        self.at(id).indexed(array, &selectors, style).map(Item::Array)
    }

    /// Nothing unless the index is a fixed number.
    fn part_of_tuple(&mut self, items: &[Item], index: ExprId, style: Style) -> Result<Option<Item>> {
        let position = match (&self.script.tree[index], style) {
            (&Expr::Number(index), Style::NumPy) => index,
            (&Expr::Number(index), _) => index - 1.0,
            _ => return Ok(None),
        };
        let part = items.get(position as usize).filter(|_| position >= 0.0 && position.fract() == 0.0);
        part.cloned()
            .map(Some)
            .ok_or_else(|| self.fault(index, format!("this has only {} parts.", items.len())))
    }

    fn selector(&mut self, index: ExprId, style: Style) -> Result<Selector> {
        Ok(match &self.script.tree[index] {
            Expr::Range(parts) if parts.iter().all(Option::is_none) => Selector::All,
            Expr::Range(parts) if style == Style::NumPy => {
                let mut ends = [None; 3];
                for (end, part) in ends.iter_mut().zip(parts) {
                    *end = part.map(|part| self.array(part)).transpose()?;
                }
                Selector::Slice(ends)
            }
            // Which way a range lies makes no difference, unless it runs through a whole matrix.
            Expr::Range(parts) if !self.builder.is(Notation::Matlab) => {
                Selector::Indices(self.range(index, parts)?)
            }
            Expr::Nothing => Selector::NewAxis,
            Expr::Ellipsis => Selector::Rest,
            Expr::Tuple(_) => return Err(self.fault(index, "write the indices without round brackets.")),
            _ => match self.array(index)? {
                indices if self.builder.varies(indices) && !self.script.is_rule && !indices.is_condition => {
                    return Err(self.fault(index, "an index cannot depend on x."));
                }
                indices => Selector::Indices(indices),
            },
        })
    }
}
