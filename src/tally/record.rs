//! A capped list that checkpoints share.

use std::cell::{Ref, RefCell};
use std::fmt;
use std::rc::Rc;

/// The first `cap` items of a run.
///
/// A replay pushes the very items that the first pass pushed, so clones share
/// one store and differ only in how much of it they have reached. A checkpoint
/// then costs a pointer, however long the list.
#[derive(Clone)]
pub struct Record<T> {
    store: Rc<RefCell<Vec<T>>>,
    len: usize,
    cap: usize,
}

impl<T> Record<T> {
    pub fn new(cap: usize) -> Self {
        Self { store: Rc::default(), len: 0, cap }
    }

    #[inline(always)]
    pub fn push(&mut self, item: T) {
        if self.len < self.cap {
            self.append(item);
        }
    }

    #[cold]
    fn append(&mut self, item: T) {
        let mut store = self.store.borrow_mut();
        if store.len() == self.len {
            store.push(item);
        }
        self.len += 1;
    }

    pub fn items(&self) -> Ref<'_, [T]> {
        Ref::map(self.store.borrow(), |store| &store[..self.len])
    }

    pub fn len(&self) -> usize {
        self.len
    }

    pub fn is_full(&self) -> bool {
        self.len == self.cap
    }

    /// Whether this is `earlier` with nothing but more items after it.
    pub fn extends(&self, earlier: &Self) -> bool {
        Rc::ptr_eq(&self.store, &earlier.store) && self.len >= earlier.len
    }
}

impl<T> From<Vec<T>> for Record<T> {
    fn from(items: Vec<T>) -> Self {
        let len = items.len();
        Self { store: Rc::new(RefCell::new(items)), len, cap: len }
    }
}

impl<T: fmt::Debug> fmt::Debug for Record<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.items().fmt(f)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_clone_keeps_its_place_and_replays_into_the_shared_store() {
        let mut record = Record::new(3);
        record.push(1);
        let mut checkpoint = record.clone();
        (2..6).for_each(|item| record.push(item));
        assert_eq!(*record.items(), [1, 2, 3]);
        assert_eq!(*checkpoint.items(), [1]);
        checkpoint.push(2);
        assert_eq!(*checkpoint.items(), [1, 2]);
        assert!(record.extends(&checkpoint) && !checkpoint.extends(&record));
    }
}
