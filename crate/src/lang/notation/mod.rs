//! Phase 2: which notation a text is in, and its tokens as that notation sees them.

mod comments;
mod dialect;
mod marks;
mod markup;
mod table;

pub use dialect::{Dialect, read};
pub use table::{Broadcast, Lists, Notation, Star};
