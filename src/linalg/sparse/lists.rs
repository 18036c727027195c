//! Lists of lists in one allocation.

/// One list for each index.
#[derive(Debug)]
pub(super) struct Lists<T> {
    pub starts: Vec<usize>,
    pub items: Vec<T>,
}

impl<T: Copy + Default> Lists<T> {
    /// Sorts `(index, item)` pairs into `count` lists, and keeps their order within each.
    pub(super) fn grouped(count: usize, pairs: impl Iterator<Item = (u32, T)> + Clone) -> Self {
        let mut starts = vec![0; count + 2];
        pairs.clone().for_each(|(index, _)| starts[index as usize + 2] += 1);
        (2..count + 2).for_each(|index| starts[index] += starts[index - 1]);
        let mut items = vec![T::default(); starts[count + 1]];
        pairs.for_each(|(index, item)| {
            let next = &mut starts[index as usize + 1];
            items[*next] = item;
            *next += 1;
        });
        starts.pop();
        Self { starts, items }
    }

    #[inline(always)]
    pub(super) fn get(&self, index: usize) -> &[T] {
        &self.items[self.starts[index]..self.starts[index + 1]]
    }
}

/// Stands for no index.
pub(super) const NONE: u32 = u32::MAX;
