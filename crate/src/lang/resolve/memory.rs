//! What a rule remembers from one iteration to the next.

use super::resolver::{Recall, Remembered, Resolver};
use super::scope::Meaning;
use crate::base::error::Result;
use crate::lang::ir::{Entrywise, Op};
use crate::lang::shapes::{Shape, Value};
use crate::lang::syntax::{Expr, ExprId};

impl Resolver<'_> {
    fn recall(&mut self, id: ExprId, of: Remembered, shape: Shape, first: Value) -> Result<Value> {
        let builder = self.at(id);
        let fits = first.rank() == shape.len()
            && (0..shape.len()).all(|axis| builder.graph.unify(first.shape[axis], shape[axis]));
        if builder.depth() > 0 {
            return Err(builder.fault("a value is remembered outside a sum. Give it a line of its own."));
        } else if !builder.is_number(first) && !fits {
            return Err(builder.mismatch(
                first,
                "cannot be the first value of",
                Value { shape, ..first },
                ".",
            ));
        }
        let memory = builder.add(Op::Memory, &[first.id], &[], &shape, 0);
        self.recalls.push(Recall { memory, of });
        Ok(memory)
    }

    /// The line that a name will be, if it has no value yet. For `prev`, that hides what the rule is given.
    fn later_line(&self, id: ExprId) -> Option<usize> {
        match self.scope.meanings[id] {
            Meaning::LaterLine(line) => Some(line),
            Meaning::Given(_) => {
                self.script.lines.iter().position(|line| Some(&*line.name) == self.script.tree.name(id))
            }
            _ => None,
        }
    }

    /// A name may be remembered before its line, and its shape is then what it is expected to be.
    pub fn prev(&mut self, id: ExprId, of: ExprId, first: ExprId) -> Result<Value> {
        let first = self.array(first)?;
        if let Some(line) = self.later_line(of) {
            let shape = if self.builder.is_number(first) { self.expected[line] } else { first.shape };
            return self.recall(id, Remembered::Line(line), shape, first);
        }
        let now = self.array(of)?;
        self.recall(id, Remembered::Node(now.id), now.shape, first)
    }

    /// `x_{k-1}`. The point and the gradient are known before the first iteration; any other begins as it is then.
    pub fn earlier(&mut self, id: ExprId, of: ExprId) -> Result<Value> {
        if let (Some(name), Some(_)) = (self.script.tree.name(of), self.later_line(of)) {
            return Err(self.fault(id, format!("{name} needs a first value. Write prev({name}, first).")));
        }
        let now = self.array(of)?;
        if self.calls_last_step_earlier(of) {
            return Ok(now);
        }
        let change =
            [("x", "s"), ("grad", "y")].into_iter().find(|&(own, _)| self.given_name(of) == Some(own));
        let change = change.and_then(|(_, change)| self.given.iter().find(|&&(name, _)| name == change));
        let first = change
            .copied()
            .map_or(Ok(now), |(_, change)| self.builder.zip(Entrywise::Subtract, now, change))?;
        self.recall(id, Remembered::Node(now.id), now.shape, first)
    }

    /// The name of what the rule sees, if a node is that and no constant that hides it.
    fn given_name(&self, id: ExprId) -> Option<&str> {
        let Meaning::Given(index) = self.scope.meanings[id] else { return None };
        let (name, value) = self.given[index];
        self.builder.varies(value).then_some(name)
    }

    /// Most papers write s_{k−1} for x_k − x_{k−1}, and y_{k−1} likewise. One that does has no s_k or y_k.
    fn calls_last_step_earlier(&self, of: ExprId) -> bool {
        let (tree, nodes) = (&self.script.tree, &self.scope.live_nodes);
        let is_change = |id: ExprId| matches!(self.given_name(id), Some("s" | "y"));
        let earlier =
            nodes.iter().filter(|&&id| matches!(tree[id], Expr::Earlier(of) if is_change(of))).count();
        is_change(of) && earlier == nodes.iter().filter(|&&id| is_change(id)).count()
    }
}
