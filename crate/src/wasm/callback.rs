//! JavaScript functions as parts of a problem, and what they throw.

use super::convert::JsResult;
use super::signatures::Caller;
use crate::core::problem::{BoxedError, TrySmooth};
use crate::options::Value;
use js_sys::Function;
use std::any::Any;
use std::cell::RefCell;
use std::rc::Rc;
use wasm_bindgen::prelude::*;

/// What a user's callback threw. It cannot unwind through the solver, so it waits here, and f reads as NaN.
#[derive(Clone, Default)]
pub struct Thrown(Rc<RefCell<Exceptions>>);

#[derive(Default)]
struct Exceptions {
    /// While one is pending, no callback is called.
    pending: Option<JsValue>,
    /// The last that a [`Fallible`] turned into an error.
    reported: JsValue,
}

impl Thrown {
    pub fn rethrow(&self) -> JsResult<()> {
        self.0.borrow().pending.clone().map_or(Ok(()), Err)
    }

    /// The exception behind the last error of a [`Fallible`].
    pub fn reported(&self) -> JsValue {
        self.0.borrow().reported.clone()
    }

    /// Whether any callback reports here.
    pub fn is_in_use(&self) -> bool {
        Rc::strong_count(&self.0) > 1
    }

    /// `name` is the field that holds the function.
    pub fn callback(&self, function: Function, name: &str) -> Value {
        let thrown = self.clone();
        let caller = Caller::new(function, name);
        Value::Function(Rc::new(move |input, output| {
            if thrown.rethrow().is_err() {
                return f64::NAN;
            }
            caller.call(input, output).unwrap_or_else(|error| {
                thrown.0.borrow_mut().pending = Some(error);
                f64::NAN
            })
        }))
    }
}

/// An f whose callback's exceptions become errors, one call at a time, so that the solver decides which end its run.
pub struct Fallible {
    pub f: Box<dyn TrySmooth>,
    pub thrown: Thrown,
}

impl TrySmooth for Fallible {
    fn try_value_and_gradient(&mut self, x: &[f64], gradient: &mut [f64]) -> Result<f64, BoxedError> {
        let value = self.f.try_value_and_gradient(x, gradient)?;
        let mut exceptions = self.thrown.0.borrow_mut();
        let Some(exception) = exceptions.pending.take() else { return Ok(value) };
        exceptions.reported = exception;
        Err("the callback threw".into())
    }

    fn try_value(&mut self, x: &[f64]) -> Result<Option<f64>, BoxedError> {
        self.f.try_value(x)
    }

    fn meaning(&self) -> Option<&dyn Any> {
        self.f.meaning()
    }
}
