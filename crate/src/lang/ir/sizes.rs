//! Arithmetic on sizes, and their unification, which is how n is found.

use super::entrywise::{Entrywise, FLOOR};
use super::graph::{Check, Graph, ONE, Size};
use super::op::Id;
use crate::base::error::Result;

/// So that 0:0.1:0.3 reaches its end, though 0.3/0.1 is a little below 3.
const RANGE_TOLERANCE: f64 = 1e-10;

impl Graph {
    pub fn plus(&mut self, a: Size, b: Size) -> Size {
        self.entrywise(Entrywise::Add, &[a, b], ONE)
    }

    pub fn minus(&mut self, a: Size, b: Size) -> Size {
        self.entrywise(Entrywise::Subtract, &[a, b], ONE)
    }

    pub fn over(&mut self, a: Size, b: Size) -> Size {
        self.entrywise(Entrywise::Divide, &[a, b], ONE)
    }

    pub fn product(&mut self, sizes: &[Size]) -> Size {
        let times = |product, &size| match (product, size) {
            (ONE, other) | (other, ONE) => other,
            _ => self.entrywise(Entrywise::Multiply, &[product, size], ONE),
        };
        sizes.iter().fold(ONE, times)
    }

    /// How many terms lead from `from` to `to` by `step`, with or without `to` itself.
    pub fn terms_between(&mut self, [from, to, step]: [Id; 3], has_end: bool) -> Size {
        let distance = self.minus(to, from);
        let steps = self.over(distance, step);
        let is_whole = self.linear(steps).is_some_and(|form| form.iter().all(|part| part.fract() == 0.0));
        if is_whole {
            return if has_end { self.plus(steps, ONE) } else { steps };
        }
        if has_end {
            let tolerance = self.number(RANGE_TOLERANCE);
            let reach = self.plus(steps, tolerance);
            let whole = self.entrywise(Entrywise::Unary(&FLOOR), &[reach], ONE);
            return self.plus(whole, ONE);
        }
        // ⌈s⌉ = −⌊−s⌋.
        let operations = [Entrywise::Negate, Entrywise::Unary(&FLOOR), Entrywise::Negate];
        operations.into_iter().fold(steps, |value, operation| self.entrywise(operation, &[value], ONE))
    }

    /// [a, b], if a number is a·n + b. Once n is known, a is 0.
    fn linear(&mut self, id: Id) -> Option<[f64; 2]> {
        match (self.nodes[id].linear, self.n) {
            (Some([a, b]), Some(n)) if a != 0.0 => Some([0.0, a * n as f64 + b]),
            (Some(form), _) => Some(form),
            // A fault here comes up again when the plan is made.
            _ if self.is_known(id) => Some([0.0, *self.constant(id).ok()?.first()?]),
            _ => None,
        }
    }

    /// The value of a number, unless that depends on an n that is still open.
    pub fn known(&mut self, id: Id) -> Option<f64> {
        self.linear(id).filter(|&[a, _]| a == 0.0).map(|[_, b]| b)
    }

    /// The same, where an open n is taken to be `n`.
    pub fn known_at(&mut self, id: Id, n: Option<usize>) -> Option<f64> {
        let [a, b] = self.linear(id)?;
        if a == 0.0 { Some(b) } else { Some(a * n? as f64 + b) }
    }

    pub fn is_one(&mut self, size: Size) -> bool {
        self.known(size) == Some(1.0)
    }

    /// Whether two sizes are equal already, or will be if n is as wanted. This settles nothing.
    pub fn agree(&mut self, a: Size, b: Size) -> bool {
        let [of_a, of_b] = [a, b].map(|size| self.known_at(size, self.wanted));
        a == b
            || of_a.is_some() && of_a == of_b
            || self.linear(a).is_some_and(|form| self.linear(b) == Some(form))
    }

    /// Makes two sizes equal, by settling n if that is needed. False if they cannot be.
    pub fn unify(&mut self, a: Size, b: Size) -> bool {
        if a == b {
            return true;
        }
        let (Some([slope, constant]), Some([other_slope, other_constant])) = (self.linear(a), self.linear(b))
        else {
            self.checks.push((Check::Equal(a, b), self.span.clone()));
            return true;
        };
        if slope == other_slope {
            return constant == other_constant;
        }
        let n = (other_constant - constant) / (slope - other_slope);
        // That n and 2n − 1 are equal at n = 1 is a coincidence, and no length that was meant.
        let least = if slope == 0.0 || other_slope == 0.0 { 1.0 } else { 2.0 };
        let is_length = n.fract() == 0.0 && (least..1e9).contains(&n);
        self.n = is_length.then_some(n as usize);
        is_length
    }

    /// The size of the result where two axes meet entry by entry. An axis of length 1 is repeated.
    pub fn common_size(&mut self, a: Size, b: Size) -> Option<Size> {
        for [own, other] in [[a, b], [b, a]] {
            // With a start of one entry, x is repeated along the data, and does not take their length.
            if self.known(other).is_some() && self.known_at(own, self.wanted) == Some(1.0) {
                self.unify(own, ONE);
            }
            if self.is_one(own) {
                return Some(other);
            }
        }
        self.unify(a, b).then_some(a)
    }

    /// A number as a size. Unless it is whole and at least 1, it is refused with `complaint`, now or once n is known.
    pub fn size(&mut self, id: Id, complaint: &'static str) -> Result<Size> {
        if self.is_known(id) {
            let value = self.constant(id)?[0];
            return if value >= 1.0 && value.fract() == 0.0 {
                Ok(self.number(value))
            } else {
                Err(self.fault(complaint))
            };
        }
        self.checks.push((Check::Positive(id, complaint), self.span.clone()));
        Ok(id)
    }
}
