//! Phase 6: evaluation. A plan whose every step is one number runs on the register machine, and any other on the tape.

mod adjoints;
mod fusion;
mod machine;
mod tape;

pub use fusion::fuse;
pub use machine::{Dual, Machine};
pub use tape::Tape;
