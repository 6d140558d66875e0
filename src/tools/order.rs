//! One sort for every type. With the standard library's, which is compiled anew for each, the tools
//! are 5 KiB larger.

use alloc::vec::Vec;

/// Stable.
pub(super) fn sort_by_number<T>(items: &mut [T], number: impl Fn(&T) -> u64) {
    if items.is_sorted_by_key(&number) {
        return;
    }
    let mut order: Vec<(u64, usize)> = items.iter().map(number).zip(0..).collect();
    order.sort_unstable();
    // Follows each cycle of the permutation, and marks the places that are done.
    for start in 0..items.len() {
        let mut at = start;
        loop {
            let from = core::mem::replace(&mut order[at].1, at);
            if from == start || from == at {
                break;
            }
            items.swap(at, from);
            at = from;
        }
    }
}

#[cfg(test)]
#[test]
fn it_sorts_as_the_standard_library_does() {
    for length in 0..40 {
        let mut ours: Vec<(u64, u64)> = (0..length)
            .map(|index| (index * index * 7 % 11, index))
            .collect();
        let mut theirs = ours.clone();
        sort_by_number(&mut ours, |item| item.0);
        theirs.sort_by_key(|item| item.0);
        assert_eq!(ours, theirs);
    }
}
