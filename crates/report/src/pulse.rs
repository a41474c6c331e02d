//! A sign of life from long loops.
//!
//! WebKit ends a worker only when its wasm calls out to JavaScript. So every loop that can run for
//! long calls [`beat`], and the worker makes that such a call. Elsewhere a beat does nothing.

use std::sync::OnceLock;

static LISTENER: OnceLock<fn()> = OnceLock::new();

/// Has `listener` called at every later beat. Only the first listener counts.
pub fn listen(listener: fn()) {
    let _ = LISTENER.set(listener);
}

/// Call this at least every tenth of a second, and not much more often than every few microseconds.
pub fn beat() {
    if let Some(listener) = LISTENER.get() {
        listener();
    }
}

/// Short rounds of a loop from one beat to the next.
pub const BATCH: usize = 1024;

/// [`Vec::retain_mut`] with beats. Each batch is a call, so that V8 can bring in faster code.
#[inline]
pub fn retain<T: Copy>(items: &mut Vec<T>, mut keep: impl FnMut(&mut T) -> bool) {
    let (mut start, mut kept) = (0, 0);
    while start < items.len() {
        beat();
        let end = items.len().min(start + BATCH);
        (start, kept) = (end, sift(&mut items[..end], start, kept, &mut keep));
    }
    items.truncate(kept);
}

/// Moves the items from `start` on that are to stay up to the `kept` ones, and counts them in.
#[inline(never)]
fn sift<T: Copy>(
    items: &mut [T],
    start: usize,
    mut kept: usize,
    keep: &mut impl FnMut(&mut T) -> bool,
) -> usize {
    for at in start..items.len() {
        let mut item = items[at];
        if keep(&mut item) {
            items[kept] = item;
            kept += 1;
        }
    }
    kept
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn retain_is_retain_mut_across_batches() {
        for length in [0, 1, BATCH - 1, BATCH, BATCH + 1, 3 * BATCH + 7] {
            for step in [1, 2, 3, BATCH + 1] {
                let keep = |item: &mut usize| {
                    *item += 1;
                    item.is_multiple_of(step)
                };
                let mut ours: Vec<usize> = (0..length).collect();
                let mut expected = ours.clone();
                retain(&mut ours, keep);
                expected.retain_mut(keep);
                assert_eq!(ours, expected, "{length} items, keeping one in {step}");
            }
        }
    }
}
