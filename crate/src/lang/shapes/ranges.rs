//! Evenly spaced numbers.

use super::builder::Builder;
use super::value::Value;
use crate::base::error::Result;
use crate::lang::ir::{Entrywise, Id, ONE, Op, Size};

const END: &str = "an end of a range";
const EMPTY: &str = "this range is empty.";

impl Builder {
    /// 0, 1, 2 and so on.
    pub fn counting(&mut self, length: Size) -> Value {
        self.add(Op::Count, &[length], &[], &[length], 0)
    }

    /// From `from` to `to`, with or without `to` itself.
    pub fn range(&mut self, from: Value, to: Value, step: Option<Value>, has_end: bool) -> Result<Value> {
        let [from, to] = [self.fixed(from, END)?, self.fixed(to, END)?];
        let step = step.map_or(Ok(ONE), |step| self.fixed(step, "a step"))?;
        let length = self.graph.terms_between([from, to, step], has_end);
        let length = self.graph.size(length, EMPTY)?;
        let mut offsets = self.counting(length);
        if step != ONE {
            offsets = self.zip(Entrywise::Multiply, Value::number(step), offsets)?;
        }
        self.zip(Entrywise::Add, Value::number(from), offsets)
    }

    /// A range as the notation gives it: in MATLAB that is a row.
    pub fn as_range(&mut self, vector: Value) -> Value {
        if self.dialect.asks("a range or a list, which is a row there,", |own| own.ranges_are_rows) {
            vector.with_shape(&[ONE, vector.shape[0]])
        } else {
            vector
        }
    }

    /// The indices of Python's `from:to:step` along an axis of this length.
    pub fn slice(&mut self, length: Size, [from, to, step]: [Option<Value>; 3]) -> Result<Value> {
        let goes_back = step.map_or(Ok(1.0), |step| self.known(step, "a step"))? < 0.0;
        let [lowest, last] = [self.graph.number(-f64::from(goes_back)), self.graph.minus(length, ONE)];
        let highest = if goes_back { last } else { length };
        let [usual_from, usual_to] = if goes_back { [highest, lowest] } else { [lowest, highest] };
        let mut end = |given: Option<Value>, usual: Id| -> Result<Value> {
            let Some(given) = given else { return Ok(Value::number(usual)) };
            let mut end = self.fixed(given, END)?;
            if self.graph.known_at(end, Some(self.usual_length())).is_some_and(|end| end < 0.0) {
                end = self.graph.plus(length, end);
            }
            // An end beyond the array is the array's own end. Where n is open, it is refused later instead.
            if let [Some(end), Some(lowest), Some(highest)] =
                [end, lowest, highest].map(|id| self.graph.known(id))
            {
                return Ok(self.number(end.max(lowest).min(highest)));
            }
            Ok(Value::number(end))
        };
        let [from, to] = [end(from, usual_from)?, end(to, usual_to)?];
        self.range(from, to, step, false)
    }
}
