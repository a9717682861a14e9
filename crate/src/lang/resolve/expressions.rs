//! The value of each kind of node.

use super::resolver::Resolver;
use super::scope::Meaning;
use super::usage::Reach;
use crate::base::error::Result;
use crate::lang::builtins::{Argument, Call, Form, Item, Level, Operator, Root, power};
use crate::lang::fault::fault;
use crate::lang::ir::{Entrywise, ONE};
use crate::lang::notation::{Lists, Notation};
use crate::lang::shapes::Value;
use crate::lang::syntax::{Called, Expr, ExprId, Transpose};

impl<'a> Resolver<'a> {
    /// Gives a line its value.
    pub fn line(&mut self, index: usize) -> Result<Item> {
        let line = &self.script.lines[index];
        let mut item = self.item(line.value)?;
        if let Some([part, count]) = line.part {
            item = match item {
                Item::Tuple(items) if items.len() == count => items[part].clone(),
                Item::Array(array) if array.rank() > 0 && self.builder.is(Notation::Python) => {
                    let (count, part) =
                        (self.builder.graph.number(count as f64), self.builder.number(part as f64));
                    if !self.builder.graph.unify(array.shape[0], count) {
                        return Err(fault(&line.span, "this does not have one entry for each name."));
                    }
                    Item::Array(self.builder.taken(array, 0, part)?)
                }
                _ => return Err(fault(&line.span, "this does not have one part for each name.")),
            };
        }
        self.lines[index] = Some(item.clone());
        Ok(item)
    }

    pub fn array(&mut self, id: ExprId) -> Result<Value> {
        let item = self.item(id)?;
        let value = item.array(self.at(id))?;
        self.values[id] = Some(value);
        Ok(value)
    }

    pub fn item(&mut self, id: ExprId) -> Result<Item> {
        let script = self.script;
        let value = match &script.tree[id] {
            Expr::Name(name) => return self.name(id, name),
            Expr::Text(text) => return Ok(Item::Text(text.clone())),
            Expr::Nothing => return Ok(Item::Nothing),
            Expr::Range(parts) if parts == &[None, None] => return Ok(Item::Nothing),
            Expr::Tuple(items) => return self.tuple(items),
            Expr::List { rows, .. }
                if self.builder.dialect.conventions.lists == Lists::Nested && rows.len() == 1 =>
            {
                return self.tuple(&rows[0]);
            }
            Expr::Call(called) => return self.call(id, called).map(|item| self.tidied(item)),
            Expr::Index { of, indices, brackets } => {
                return self.index(id, *of, indices, *brackets).map(|item| self.tidied(item));
            }
            Expr::Terms { body, loops } if loops.is_empty() => return self.item(*body),
            Expr::Constant(value, "true" | "false") => {
                Value { is_condition: true, ..self.builder.number(*value) }
            }
            Expr::Number(value) | Expr::Constant(value, _) => self.builder.number(*value),
            Expr::Chain { level, first, rest } => self.chain(*level, *first, rest)?,
            Expr::Negate(of) => self.array(*of).map(|of| self.at(id).map(Entrywise::Negate, of))?,
            Expr::Power { base, exponent, is_dotted } => self.power(id, *base, *exponent, *is_dotted)?,
            Expr::Transpose(of, sign) => self.transpose(id, *of, *sign)?,
            Expr::Range(parts) => self.range(id, parts).map(|range| self.builder.as_range(range))?,
            Expr::List { rows, has_commas } => self.list(id, rows, *has_commas)?,
            Expr::Terms { body, loops } => self.comprehension(id, *body, loops)?,
            Expr::Earlier(of) => self.earlier(id, *of)?,
            Expr::At { function, point } => self.at_point(id, *function, *point)?,
            Expr::AtIterate(f) => self.at_iterate(id, *f)?,
            Expr::Search { name, parts } => self.search(id, name, *parts)?,
            Expr::End => match self.bound.iter().rfind(|(name, _)| *name == "end") {
                Some(&(_, last)) => last,
                None => return Err(self.fault(id, "this belongs in an index.")),
            },
            Expr::Ellipsis => return Err(self.fault(id, "this belongs in an index.")),
        };
        Ok(self.tidied(Item::Array(value)))
    }

    fn tidied(&mut self, item: Item) -> Item {
        if let Item::Array(value) = item { Item::Array(self.builder.tidied(value)) } else { item }
    }

    fn tuple(&mut self, items: &[ExprId]) -> Result<Item> {
        items.iter().map(|&item| self.item(item)).collect::<Result<_>>().map(Item::Tuple)
    }

    fn chain(&mut self, level: Level, first: ExprId, rest: &[(Operator, ExprId)]) -> Result<Value> {
        let tree = &self.script.tree;
        let mut operands = rest.iter().copied().peekable();
        let mut value = self.factor(first, level, &mut operands)?;
        // In bᵢ aᵢᵀ x, the number waits until the row has met the vector. That spares a copy of the matrix.
        let mut waiting = None;
        while let Some((mut operator, id)) = operands.next() {
            let next = self.factor(id, level, &mut operands)?;
            if let Some([function, factor]) = self.as_product(id).filter(|_| level == Level::Product) {
                (value, _) = operator.apply(&mut self.builder, value, function)?;
                value = self.builder.zip(Entrywise::Multiply, value, factor)?;
                continue;
            }
            let builder = &mut self.builder;
            builder.graph.span = tree.span(first).start..tree.span(id).end;
            let is_before_factor = matches!(operands.peek(), Some((Operator::Juxtapose, _)));
            if operator == Operator::Juxtapose
                && is_before_factor
                && next.depth > 0
                && !builder.is_number(next)
                && builder.is_number(value)
                && waiting.is_none()
            {
                waiting = Some(std::mem::replace(&mut value, next));
                continue;
            }
            let is_printed = operator == Operator::Juxtapose
                || operator == Operator::CentredDot && !builder.is(Notation::Julia);
            if is_printed && self.usage.reach == Reach::Entries {
                operator = Operator::Times;
            }
            (value, self.readings.products[id]) = operator.apply(builder, value, next)?;
            if let Some(number) = waiting.take() {
                value = builder.zip(Entrywise::Multiply, number, value)?;
            }
            value = builder.tidied(value);
        }
        Ok(value)
    }

    /// One operand of a chain. 1ᵀ takes the `later` one with it, and adds up its entries.
    fn factor(
        &mut self,
        id: ExprId,
        level: Level,
        later: &mut impl Iterator<Item = (Operator, ExprId)>,
    ) -> Result<Value> {
        let tree = &self.script.tree;
        let is_ones =
            matches!(tree[id], Expr::Transpose(of, Transpose::Sign) if matches!(tree[of], Expr::Number(1.0)));
        let is_printed = level == Level::Product && self.builder.is(Notation::Print);
        let Some((operator, next)) = (is_ones && is_printed).then(|| later.next()).flatten() else {
            return self.array(id);
        };
        let next = self.array(next)?;
        let [rows, _] = self.builder.sides(next)?;
        let ones = self.builder.filled(Value::number(ONE), &[ONE, rows]);
        let (sum, _) = operator.apply(self.at(id), ones, next)?;
        Ok(self.builder.tidied(sum))
    }

    fn power(&mut self, id: ExprId, base: ExprId, exponent: ExprId, is_dotted: bool) -> Result<Value> {
        let [a, b] = [self.array(base)?, self.array(exponent)?];
        if let Some([function, factor]) = self.as_product(base) {
            let raised = power(self.at(id), factor, b, is_dotted, None)?;
            return self.builder.zip(Entrywise::Multiply, function, raised);
        }
        let is_iterate = self.script.is_rule && !is_dotted && self.script.tree.mentions(exponent, "k");
        if is_iterate && !self.builder.is_number(a) && self.builder.varies(a) {
            return Err(self.fault(id, "ambiguous: an iterate, or a power? Write z_k, z_{k-1} or a new name for an iterate, and .^ for a power."));
        }
        // Only print has real roots of negative numbers.
        let root = self.root(exponent).filter(|_| !self.builder.dialect.is_certain);
        power(self.at(id), a, b, is_dotted, root)
    }

    /// The node that stands behind any names of lines and any minus signs.
    fn unsigned(&self, mut id: ExprId) -> &'a Expr {
        loop {
            id = match (&self.script.tree[id], self.scope.meanings[id]) {
                (&Expr::Negate(of), _) => of,
                (_, Meaning::Line(line)) if !self.script.lines[line].is_start => {
                    self.script.lines[line].value
                }
                (expr, _) => return expr,
            };
        }
    }

    /// Only a fraction of whole numbers can be an odd root, which is real for a negative number too.
    fn root(&self, exponent: ExprId) -> Option<Root> {
        let Expr::Chain { first, rest, .. } = self.unsigned(exponent) else { return None };
        let &[(Operator::Slash | Operator::Divide, second)] = &rest[..] else { return None };
        let whole = |id: ExprId| match *self.unsigned(id) {
            Expr::Number(value) if value.fract() == 0.0 && (1.0..1e15).contains(&value) => Some(value as u64),
            _ => None,
        };
        let (numerator, denominator) = (whole(*first)?, whole(second)?);
        // In lowest terms, only the one with more factors of 2 is even.
        let (twos_above, twos_below) = (numerator.trailing_zeros(), denominator.trailing_zeros());
        let is_root = twos_below <= twos_above && numerator % denominator != 0;
        is_root.then_some(if twos_above == twos_below { Root::Odd } else { Root::Even })
    }

    fn transpose(&mut self, id: ExprId, of: ExprId, sign: Transpose) -> Result<Value> {
        let value = self.array(of)?;
        let builder = self.at(id);
        match sign {
            Transpose::Attribute if value.rank() < 2 && builder.is(Notation::Python) => {
                Ok(Value { is_list: false, ..value })
            }
            Transpose::OrPower { t, follows_factor, precedes_factor } => {
                if builder.is_matrix(value)
                    || !builder.is_number(value) && (follows_factor || precedes_factor)
                {
                    return builder.transposed(value);
                } else if !builder.is_number(value) {
                    builder.dialect.remark(
                        "Here ^T is the power T, since T has a value. For the transpose, write '.".into(),
                    );
                }
                self.readings.powers.push(id);
                let exponent = self.array(t)?;
                power(self.at(id), value, exponent, true, None)
            }
            _ => builder.transposed(value),
        }
    }

    /// `a:b` or `a:step:b`, with both its ends.
    pub fn range(&mut self, id: ExprId, parts: &[Option<ExprId>]) -> Result<Value> {
        let is_in_r = self.builder.is(Notation::R);
        let (from, step, to) = match *parts {
            _ if self.builder.is(Notation::Python) && self.builder.dialect.is_strict => {
                return Err(self.fault(id, "this belongs in an index."));
            }
            [Some(from), Some(to)] => (self.array(from)?, None, self.array(to)?),
            [Some(from), Some(step), Some(to)] if !is_in_r => {
                (self.array(from)?, Some(self.array(step)?), self.array(to)?)
            }
            _ => return Err(self.fault(id, "a range needs both its ends here.")),
        };
        let builder = self.at(id);
        // R counts down if it has to.
        let ends = [from, to].map(|end| builder.graph.known_at(end.id, Some(builder.usual_length())));
        let step = if is_in_r && matches!(ends, [Some(from), Some(to)] if from > to) {
            Some(builder.number(-1.0))
        } else {
            step
        };
        builder.range(from, to, step, true)
    }

    fn list(&mut self, id: ExprId, rows: &[Vec<ExprId>], has_commas: bool) -> Result<Value> {
        let tree = &self.script.tree;
        let style = self.builder.dialect.conventions.lists;
        let has_arrays = self.usage.reach == Reach::Arrays;
        let mut joined_rows = Vec::new();
        for row in rows {
            let mut items: Vec<_> = row.iter().map(|&item| self.array(item)).collect::<Result<_>>()?;
            let builder = self.at(id);
            let are_numbers = items.iter().all(|&item| builder.is_number(item));
            let is_list = has_commas || builder.dialect.is_strict && rows.len() * row.len() == 1;
            joined_rows.push(match style {
                Lists::BlocksOrVector if is_list && !are_numbers => {
                    return Err(builder.fault("this is a vector of arrays in Julia, which is not read. Write [a b] or [a; b]."));
                }
                Lists::BlocksOrVector if has_commas || row.len() == 1 && items[0].rank() < 2 => builder.concatenated(&items)?,
                Lists::Blocks | Lists::BlocksOrVector => builder.blocks(&items, 1)?,
                Lists::Print | Lists::Nested => {
                    if row.len() > 1 && !are_numbers {
                        builder.dialect.asks("a list of arrays", |own| own.lists == Lists::Print);
                    } else if row.len() > 1 && rows.len() == 1 && has_arrays {
                        builder.dialect.asks("a range or a list, which is a row there,", |own| own.ranges_are_rows);
                    }
                    for (item, &node) in items.iter_mut().zip(row) {
                        if matches!(tree[node], Expr::List { .. }) && item.rank() == 1 {
                            *item = builder.transposed(*item)?;
                        } else if row.len() > 1 && builder.is_matrix(*item) {
                            return Err(builder.fault("a list holds numbers, vectors or rows. Put a matrix below another with a semicolon."));
                        }
                    }
                    let joined = builder.blocks(&items, 0)?;
                    if rows.len() > 1 && row.len() > 1 && !builder.is_matrix(joined) { builder.transposed(joined)? } else { joined }
                }
            });
        }
        let builder = self.at(id);
        if joined_rows.iter().all(|row| row.rank() < 2) {
            return builder.concatenated(&joined_rows);
        }
        let joined = builder.blocks(&joined_rows, 0)?;
        // Print's [1, 2] is a vector, also in a start line of a notation that tells vectors from columns.
        let is_vector = style == Lists::Print && builder.graph.is_one(joined.shape[1]);
        Ok(if is_vector { joined.with_shape(&[joined.shape[0]]) } else { joined })
    }

    fn call(&mut self, id: ExprId, called: &'a Called) -> Result<Item> {
        let function = called.function;
        if let (Form::Memory, &[(_, of), (_, first)]) = (&function.form, &called.written[..]) {
            return self.prev(id, of, first).map(Item::Array);
        }
        // A function of a whole array sees all of x, even in a term that stands for one entry.
        let entry_of_x = self.entry_of_x;
        if !function.is_entrywise() && called.word != "‖" {
            self.entry_of_x = None;
        }
        let result = match self.fold(id, called)? {
            Some(folded) => Ok(Item::Array(folded)),
            None => self.apply(id, called),
        };
        self.entry_of_x = entry_of_x;
        result
    }

    fn apply(&mut self, id: ExprId, called: &'a Called) -> Result<Item> {
        let mut arguments = Vec::new();
        for &(name, argument) in &called.arguments {
            arguments.push(match argument {
                Argument::Given(argument) => (name, self.item(argument)?),
                Argument::Default(number) => (name, Item::Array(self.builder.number(number))),
            });
        }
        // Random arrays are numbered in the order written, from 1.
        let draws = |expr: &Expr| matches!(expr, Expr::Call(called) if matches!(called.function.form, Form::Random(_)));
        let tree = &self.script.tree;
        let stream = if draws(&tree[id]) { (0..=id).filter(|&id| draws(&tree[id])).count() } else { 0 };
        let Called { function, word, module, is_dotted, .. } = called;
        function.apply(&mut Call {
            builder: self.at(id),
            arguments,
            word,
            module,
            is_dotted: *is_dotted,
            stream,
        })
    }
}
