//! A callback that stays on its own thread, behind a handle that may go to any. A method must be `Send`.

use crate::options::Callback;
use std::cell::RefCell;
use std::sync::atomic::{AtomicUsize, Ordering};

thread_local! {
    static CALLBACKS: RefCell<Vec<(usize, Callback)>> = const { RefCell::new(Vec::new()) };
}

static LAST_ID: AtomicUsize = AtomicUsize::new(0);

pub(super) struct ThreadBound(usize);

impl ThreadBound {
    pub fn new(callback: Callback) -> Self {
        let id = LAST_ID.fetch_add(1, Ordering::Relaxed);
        CALLBACKS.with_borrow_mut(|callbacks| callbacks.push((id, callback)));
        Self(id)
    }

    /// Nothing on another thread.
    pub fn get(&self) -> Option<Callback> {
        CALLBACKS.with_borrow(|callbacks| Some(callbacks.iter().find(|(id, _)| *id == self.0)?.1.clone()))
    }
}

impl Drop for ThreadBound {
    fn drop(&mut self) {
        // The callback may own another handle, so it outlives the borrow. A thread that is ending has no list left.
        let _kept = CALLBACKS.try_with(|callbacks| {
            let mut callbacks = callbacks.borrow_mut();
            callbacks.iter().position(|(id, _)| *id == self.0).map(|place| callbacks.swap_remove(place))
        });
    }
}
