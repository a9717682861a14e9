//! What only a rule has: its memory, and the prox of g.

use super::lowering::{Lowering, Recall, Remembered, Value};
use super::shape::Shape;
use crate::base::error::Result;
use crate::lang::functions::Binary;
use crate::lang::node::{ArrayNode, Node};
use crate::lang::tape::Operation;

impl Lowering<'_> {
    fn recall(&mut self, of: Remembered, shape: Shape, first: Value) -> Result<Value> {
        if !first.shape.is_number() && first.shape != shape {
            return Err(
                self.fault(format!("the first value is {}, but what is remembered is {shape}.", first.shape))
            );
        }
        let memory = self.add(Operation::Memory { first: first.step }, shape)?;
        self.recalls.push(Recall { step: memory.step, of });
        Ok(memory)
    }

    /// A name may be remembered before its line, and its shape is then what it is expected to be.
    pub fn prev(&mut self, of: usize, first: usize) -> Result<Value> {
        if !self.is_rule {
            return Err(self.fault("only a rule has a memory."));
        }
        let first = self.lower(first)?;
        if let Node::Named(name) = self.nodes()[of]
            && let name = self.script.meant(name)
            && self.named[name].is_none()
        {
            let shape = if first.shape.is_number() { self.expected[name] } else { first.shape };
            return self.recall(Remembered::Name(name), shape, first);
        }
        let now = self.lower(of)?;
        self.recall(Remembered::Step(now.step), now.shape, first)
    }

    /// `x_{k-1}`. The point and the gradient are known before the first iteration; any other begins as it is then.
    pub fn earlier(&mut self, of: usize) -> Result<Value> {
        let name = match self.nodes()[of] {
            Node::Named(name) if self.named[self.script.meant(name)].is_none() => {
                let name = self.script.name(name);
                return Err(self.fault(format!("{name} needs a first value. Write prev({name}, first).")));
            }
            Node::Named(name) => self.script.name(self.script.meant(name)),
            Node::Array(ArrayNode::Earlier(_)) => "",
            _ => return Err(self.fault("only a name has an earlier value.")),
        };
        let now = self.lower(of)?;
        if self.calls_last_step_earlier(of) {
            return Ok(now);
        }
        let change = [("x", "s"), ("grad", "y")].into_iter().find(|&(own, _)| own == name);
        // The first place of such a name is the rule's own, whatever line hides it.
        let change = change.and_then(|(_, change)| {
            self.script.vocabulary.constants.iter().position(|(own, _)| own == change)
        });
        let first = match change.and_then(|change| self.named[change]) {
            Some(change) => self.entrywise(Binary::Subtract, now, change)?,
            None => now,
        };
        self.recall(Remembered::Step(now.step), now.shape, first)
    }

    /// Most papers write s_{k−1} for x_k − x_{k−1}, and y_{k−1} likewise. One that does has no s_k or y_k.
    fn calls_last_step_earlier(&self, of: usize) -> bool {
        let own =
            ["s", "y"].map(|name| self.script.vocabulary.constants.iter().position(|(own, _)| own == name));
        let is_change = |node: &Node| matches!(node, Node::Named(name) if own.contains(&Some(*name)));
        let has_only_earlier = self.script.lines.iter().all(|line| {
            let nodes = &line.expression.nodes;
            let is_earlier =
                |node: &&Node| matches!(node, Node::Array(ArrayNode::Earlier(of)) if is_change(&nodes[*of]));
            nodes.iter().filter(is_earlier).count() == nodes.iter().filter(|node| is_change(node)).count()
        });
        is_change(&self.nodes()[of]) && has_only_earlier
    }

    pub fn prox(&mut self, point: Value, stepsize: Value) -> Result<Value> {
        if !self.is_rule {
            return Err(self.fault("only a rule has the prox."));
        }
        let whole = Shape::vector(self.size);
        if point.shape != whole || !stepsize.shape.is_number() {
            return Err(self.fault(format!(
                "prox takes a point like x and one stepsize, not {} and {}.",
                point.shape, stepsize.shape
            )));
        }
        self.prox_stepsize = Some(stepsize.step);
        self.add(Operation::Prox(point.step, stepsize.step), whole)
    }
}
