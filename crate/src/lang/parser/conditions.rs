//! The grammar of conditions.

use super::descent::Parser;
use crate::base::error::Result;
use crate::lang::fault::fault;
use crate::lang::functions::Binary;
use crate::lang::node::Node;
use crate::lang::token::Kind;

const COMPARISON: usize = 2;

impl Parser<'_> {
    /// Sums joined by the relations of this level, and by those that bind more tightly.
    pub(super) fn condition(&mut self, level: usize) -> Result<usize> {
        let operand =
            |parser: &mut Self| if level == COMPARISON { parser.sum() } else { parser.condition(level + 1) };
        let mut left = operand(self)?;
        let mut is_first = true;
        while let Kind::Relation(relation) = self.peek()
            && relation.level() == level
        {
            if level == COMPARISON && !std::mem::take(&mut is_first) {
                return Err(self.fault("compare two values at a time: a < b and b < c."));
            }
            self.at += 1;
            let right = operand(self)?;
            left = self.add(Node::Binary(Binary::Compare(relation), left, right));
        }
        Ok(left)
    }

    /// `if(condition, a, b)`, or `if(first, a, second, b, c)` for more cases.
    pub(super) fn cases(&mut self) -> Result<usize> {
        let span = &self.tokens[self.at].span;
        self.at += 1;
        let arguments = self.arguments()?;
        let is_condition =
            |case: &[usize; 2]| matches!(self.nodes[case[0]], Node::Binary(Binary::Compare(_), ..));
        match arguments.as_chunks() {
            (cases @ [_, ..], &[last]) if cases.iter().all(is_condition) => {
                let add = |otherwise, &[condition, then]: &[usize; 2]| {
                    self.add(Node::If { condition, then, otherwise })
                };
                Ok(cases.iter().rev().fold(last, add))
            }
            _ => Err(fault(span, "write if(condition, value, otherwise), with a condition such as c > 0.")),
        }
    }
}
