//! Sorting by a heap, whose code is a few hundred bytes. Each use of the standard library's sorts
//! adds a kilobyte or more to the gzipped wasm, and none of ours is on a hot path.

use alloc::collections::BinaryHeap;
use alloc::vec::Vec;

pub(crate) fn sorted<T: Ord>(items: Vec<T>) -> Vec<T> {
    BinaryHeap::from(items).into_sorted_vec()
}

/// Items with the same key keep their order.
#[cfg(feature = "tools")]
pub(crate) fn sort_by_key<T>(items: &mut Vec<T>, key: fn(&T) -> usize) {
    if items.is_sorted_by_key(key) {
        return;
    }
    let order = sorted(items.iter().map(key).zip(0usize..).collect());
    let mut unsorted: Vec<_> = items.drain(..).map(Some).collect();
    for (_, index) in order {
        items.extend(unsorted[index].take());
    }
}

#[cfg(all(test, feature = "tools"))]
#[test]
fn items_with_the_same_key_keep_their_order() {
    let mut words = Vec::from(["ccc", "b", "dd", "a"]);
    sort_by_key(&mut words, |word| word.len());
    assert_eq!(words, ["b", "a", "dd", "ccc"]);
}
