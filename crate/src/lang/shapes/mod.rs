//! Arrays with shapes, built on the IR's flat lists of numbers. A notation's conventions are applied here.

mod axes;
mod broadcast;
mod builder;
mod indexing;
mod layout;
mod lists;
mod products;
mod ranges;
mod terms;
mod value;

pub use builder::Builder;
pub use indexing::{Selector, Style};
pub use products::Product;
pub use value::{Shape, Value};
