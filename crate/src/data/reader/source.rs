//! The bytes of a file, wherever they are kept.

use std::borrow::Cow;

/// Read a piece at a time, so that a file held by JavaScript is never copied whole into WebAssembly.
pub(crate) trait Source {
    /// The number of bytes.
    fn size(&self) -> usize;

    /// The bytes from `start` up to `end`, neither of which is past the size.
    fn bytes(&self, start: usize, end: usize) -> Cow<'_, [u8]>;
}

impl Source for &[u8] {
    fn size(&self) -> usize {
        self.len()
    }

    fn bytes(&self, start: usize, end: usize) -> Cow<'_, [u8]> {
        self[start..end].into()
    }
}
