//! Taking entries out of an array, and putting lists together.

use super::lowering::{Lowering, Value};
use super::shape::Shape;
use crate::base::error::Result;
use crate::core::text::{count, number};
use crate::lang::functions::Binary;
use crate::lang::node::{ArrayNode, Brackets, Node};
use crate::lang::tape::Operation;

/// The places along one axis, counted from 0.
struct Places {
    places: Vec<usize>,
    /// One for each term of a sum.
    are_per_term: bool,
    /// A range or a list keeps its axis, even with one place.
    keeps_axis: bool,
}

impl Lowering<'_> {
    pub fn pick(
        &mut self,
        of: Value,
        row: usize,
        column: Option<usize>,
        brackets: Brackets,
    ) -> Result<Value> {
        if of.is_per_term {
            return Err(self.fault("this is one entry already. Write A[i, j] or A_{ij}."));
        }
        let Shape { rows, columns } = of.shape;
        // One index picks rows of a matrix, and entries of any vector.
        let [rows, columns] = if column.is_none() && rows == 1 { [columns, 1] } else { [rows, columns] };
        if column.is_none() && of.shape.is_matrix() && brackets == Brackets::FromOne {
            return match self.nodes()[row] {
                Node::Array(ArrayNode::Range(None, None)) => {
                    self.select(of, Shape::vector(rows * columns), &|nth, _| {
                        (nth % rows * columns + nth / rows) as u32
                    })
                }
                _ => Err(self
                    .fault(format!("{} takes two indices, unless its row multiplies a vector.", of.shape))),
            };
        }
        if column.is_none() && self.is_rule && !matches!(self.nodes()[row], Node::Array(ArrayNode::Range(..)))
        {
            return self.look_up(of, row, brackets);
        }
        let down = self.places(row, rows, brackets)?;
        let along = match column {
            Some(column) => self.places(column, columns, brackets)?,
            None => Places { places: (0..columns).collect(), are_per_term: false, keeps_axis: columns > 1 },
        };
        if down.are_per_term || along.are_per_term {
            if down.keeps_axis || along.keeps_axis {
                return Err(self.fault("a term of a sum is a number, not a row or a column. Write the product as A x, and index that."));
            }
            let at = |axis: &Places, term: usize| axis.places[if axis.are_per_term { term } else { 0 }];
            let terms = Shape::vector(self.scope().terms);
            let picked =
                self.select(of, terms, &|term, _| (at(&down, term) * columns + at(&along, term)) as u32)?;
            return Ok(Value { is_per_term: true, ..picked });
        }
        let shape = Shape { rows: down.places.len(), columns: along.places.len() };
        let picked = self
            .select(of, shape, &|row, column| (down.places[row] * columns + along.places[column]) as u32)?;
        // NumPy gives a row as a vector. A part of a row is a row.
        let is_turned =
            brackets == Brackets::Python && !down.keeps_axis || column.is_none() && of.shape.rows == 1;
        Ok(if is_turned { Value { shape: shape.transposed(), ..picked } } else { picked })
    }

    /// In a rule, the index may change from one iteration to the next.
    fn look_up(&mut self, list: Value, index: usize, brackets: Brackets) -> Result<Value> {
        let length = list.shape.entries();
        self.lasts.push(length);
        let index = self.lower(index)?;
        self.lasts.pop();
        if !index.shape.is_number() || list.shape.is_matrix() {
            return Err(self.fault("a rule takes one entry of a list at a time."));
        }
        let place = if self.varies(index) {
            let first = self.number(f64::from(brackets == Brackets::FromOne))?;
            self.entrywise(Binary::Subtract, index, first)?
        } else {
            let place = self.place(self.known(index, "an index")?[0], length, brackets)?;
            self.number(place as f64)?
        };
        self.add(Operation::Lookup { list: list.step, place: place.step }, Shape::NUMBER)
    }

    fn place(&self, index: f64, length: usize, brackets: Brackets) -> Result<usize> {
        let first = f64::from(brackets == Brackets::FromOne);
        let place =
            if brackets == Brackets::Python && index < 0.0 { index + length as f64 } else { index - first };
        if place.fract() != 0.0 || !(0.0..length as f64).contains(&place) {
            let last = count(length - 1 + first as usize);
            return Err(self.fault(format!(
                "this index reaches {}, but the array runs from {first} to {last}.",
                number(index, 9)
            )));
        }
        Ok(place as usize)
    }

    fn places(&mut self, node: usize, length: usize, brackets: Brackets) -> Result<Places> {
        self.lasts.push(length);
        let places = match self.nodes()[node] {
            Node::Array(ArrayNode::Range(from, to)) => self.range(from, to, length, brackets)?,
            _ => {
                let value = self.lower(node)?;
                let indices = self.known(value, "an index")?;
                let places = indices
                    .into_iter()
                    .map(|index| self.place(index, length, brackets))
                    .collect::<Result<_>>()?;
                Places {
                    places,
                    are_per_term: value.is_per_term,
                    keeps_axis: !value.is_per_term && !value.shape.is_number(),
                }
            }
        };
        self.lasts.pop();
        Ok(places)
    }

    fn range(
        &mut self,
        from: Option<usize>,
        to: Option<usize>,
        length: usize,
        brackets: Brackets,
    ) -> Result<Places> {
        let mut end = |node: Option<usize>| {
            let Some(node) = node else { return Ok(None) };
            let value = self.lower(node)?;
            match self.known(value, "an index")?[..] {
                [index] if !value.is_per_term => Ok(Some(index)),
                _ => Err(self.fault("the ends of a range are numbers.")),
            }
        };
        let [from, to] = [end(from)?, end(to)?];
        let first = from.map_or(Ok(0), |from| self.place(from, length, brackets))?;
        // Python's range stops before its end.
        let last = match to {
            None => length - 1,
            Some(0.0) => return Err(self.fault("this range is empty.")),
            Some(to) => self.place(to - f64::from(brackets == Brackets::Python), length, brackets)?,
        };
        if first > last {
            return Err(self.fault("this range is empty."));
        }
        Ok(Places { places: (first..=last).collect(), are_per_term: false, keeps_axis: true })
    }

    /// The nodes of a list's items in order, and whether they are its rows.
    fn items(&self, mut list: usize) -> (Vec<usize>, bool) {
        let mut items = Vec::new();
        loop {
            let Node::Array(ArrayNode::List { earlier, item, new_row }) = self.nodes()[list] else {
                return (items, false);
            };
            items.insert(0, item);
            match earlier {
                Some(earlier) => list = earlier,
                None => return (items, new_row),
            }
        }
    }

    fn is_list(&self, node: usize) -> bool {
        matches!(self.nodes()[node], Node::Array(ArrayNode::List { .. }))
    }

    /// Numbers and vectors side by side make one vector. Lists within a list, and what semicolons part, are rows.
    pub fn list(&mut self, list: usize) -> Result<Value> {
        let (items, has_semicolons) = self.items(list);
        let mut whole: Option<Value> = None;
        for item in items {
            let mut value = self.lower(item)?;
            let is_row = self.is_list(item) && (!has_semicolons || self.items(item).0.len() > 1);
            if is_row && !value.shape.is_matrix() {
                value.shape = Shape::vector(value.shape.entries()).transposed();
            }
            if value.is_per_term || value.shape.is_matrix() && !has_semicolons && whole.is_some() {
                return Err(self.fault(
                    "a list holds numbers, vectors or rows. Put a matrix below another with a semicolon.",
                ));
            }
            whole = Some(match whole {
                None => value,
                Some(above) if above.shape.columns == value.shape.columns => self.add(
                    Operation::Join(above.step, value.step),
                    Shape { rows: above.shape.rows + value.shape.rows, ..value.shape },
                )?,
                Some(above) => {
                    return Err(self.fault(format!("{} cannot go below {}.", value.shape, above.shape)));
                }
            });
        }
        whole.ok_or_else(|| self.fault("this list is empty."))
    }
}
