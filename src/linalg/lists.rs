//! The counting sort, which groups items by an integer key in linear time, and the compressed rows that it gives.
//!
//! sprs builds its rows by a comparison sort, which is slower and does not keep the items of a row in their order.

/// A stable counting sort that only hands out places, so that the caller can fill several arrays side by side.
/// There must be fewer than 2³² items.
pub(crate) struct CountingSort {
    /// Entry k + 1 is the next free place for the key k. Once every item is placed, that is where the key k + 1 starts.
    next: Vec<u32>,
}

impl CountingSort {
    /// Prepares to sort items with these `keys`, each of which is below `key_count`.
    pub(crate) fn new(key_count: usize, keys: impl Iterator<Item = u32>) -> Self {
        let mut counts = vec![0; key_count + 2];
        keys.for_each(|key| counts[key as usize + 2] += 1);
        Self::accumulate(counts)
    }

    /// Saves the pass over the keys, for a caller that knows how many items have each.
    pub(crate) fn with_counts(counts: impl Iterator<Item = u32>) -> Self {
        Self::accumulate([0, 0].into_iter().chain(counts).collect())
    }

    fn accumulate(mut next: Vec<u32>) -> Self {
        let mut total = 0;
        for count in &mut next {
            total += *count;
            *count = total;
        }
        Self { next }
    }

    pub(crate) fn item_count(&self) -> usize {
        self.next[self.next.len() - 1] as usize
    }

    /// The place in the sorted order of the next item with this key.
    #[inline(always)]
    pub(crate) fn place(&mut self, key: u32) -> usize {
        let next = &mut self.next[key as usize + 1];
        *next += 1;
        *next as usize - 1
    }

    /// Where the items of each key start, and then where the last ends. Every item must have been placed.
    pub(crate) fn into_starts(mut self) -> Vec<u32> {
        self.next.pop();
        self.next
    }
}

/// One list for each key, end to end in one allocation.
#[derive(Clone, Debug)]
pub(crate) struct Lists<T> {
    /// The list of the key k is `items[starts[k]..starts[k + 1]]`.
    pub starts: Vec<u32>,
    pub items: Vec<T>,
}

impl<T: Copy + Default> Lists<T> {
    /// Sorts `(key, item)` pairs into `key_count` lists, and keeps their order within each.
    pub(crate) fn grouped(key_count: usize, pairs: impl Iterator<Item = (u32, T)> + Clone) -> Self {
        let mut sort = CountingSort::new(key_count, pairs.clone().map(|(key, _)| key));
        let mut items = vec![T::default(); sort.item_count()];
        // This is `place` on plain slices, with the item stored first, which is measurably quicker.
        let (next, slots) = (&mut sort.next[1..], &mut items[..]);
        pairs.for_each(|(key, item)| {
            let next = &mut next[key as usize];
            slots[*next as usize] = item;
            *next += 1;
        });
        Self { starts: sort.into_starts(), items }
    }

    #[inline(always)]
    pub(crate) fn get(&self, key: usize) -> &[T] {
        &self.items[self.starts[key] as usize..self.starts[key + 1] as usize]
    }
}

#[cfg(test)]
mod tests {
    use super::Lists;

    #[test]
    fn lists_keep_their_order_and_may_be_empty() {
        let lists = Lists::grouped(4, [(2, 'c'), (0, 'z'), (2, 'a'), (0, 'b')].into_iter());
        assert_eq!((lists.starts, lists.items), (vec![0, 2, 2, 4, 4], vec!['z', 'b', 'c', 'a']));
    }
}
