//! Sorts whose callers share one copy of the sorting code, which is large in wasm.

use std::cmp::Ordering;

/// A stable sort by `key`.
pub fn group_by_key<T: Copy>(items: &mut Vec<T>, key: impl Fn(&T) -> u32) {
    if !items.is_sorted_by_key(&key) {
        let mut order: Vec<i64> =
            items.iter().zip(0..).map(|(item, at)| i64::from(key(item)) << 31 | at).collect();
        order.sort_unstable();
        *items = order.iter().map(|entry| items[*entry as usize & 0x7fff_ffff]).collect();
    }
}

/// An unstable sort.
pub fn sort_with<T>(items: &mut [T], compare: impl Fn(&T, &T) -> Ordering) {
    let mut sources = sorted_places(items.len(), &|a, b| compare(&items[a], &items[b]));
    // Each cycle of the permutation is followed once.
    for start in 0..items.len() {
        let mut at = start;
        while let from = std::mem::replace(&mut sources[at], at)
            && from != start
            && from != at
        {
            items.swap(at, from);
            at = from;
        }
    }
}

#[inline(never)]
fn sorted_places(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut places: Vec<usize> = (0..count).collect();
    places.sort_unstable_by(|&a, &b| compare(a, b));
    places
}

#[cfg(test)]
mod tests {
    #[test]
    fn every_list_of_up_to_five_items_is_sorted() {
        for length in 0..=5 {
            for code in 0..5u32.pow(length) {
                let mut items: Vec<u32> = (0..length).map(|at| code / 5u32.pow(at) % 5).collect();
                let mut expected = items.clone();
                expected.sort_unstable();
                super::sort_with(&mut items, Ord::cmp);
                assert_eq!(items, expected);
            }
        }
    }
}
