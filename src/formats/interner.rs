//! Numbers names in the order they first appear.

use std::hash::BuildHasher;

use foldhash::fast::RandomState;
use hashbrown::HashTable;

use super::numbers::plain_integer;
use crate::graph::{NameList, Names};

const UNSEEN: u32 = u32::MAX;

/// A name of up to `SHORT` bytes, or the hash of a longer one, followed by the length. A short name is thus compared
/// inside the hash table. Comparing it with the list of names would cost two more cache misses in a large graph.
type Key = [u8; SHORT + 1];
const SHORT: usize = 11;

/// Where to look for a name.
enum Probe {
    Value(usize),
    Key(Key),
}

#[derive(Default)]
pub(super) struct Interner {
    names: NameList,
    table: HashTable<(Key, u32)>,
    hasher: RandomState,
    /// A shortcut past the table for small integers, which most files use as names.
    by_value: Vec<u32>,
}

impl Interner {
    pub(super) fn len(&self) -> usize {
        self.names.len()
    }

    pub(super) fn name(&self, node: u32) -> &str {
        self.names.get(node as usize)
    }

    /// Every name, in the order of their numbers.
    pub(super) fn names(&self) -> impl Iterator<Item = &str> {
        (0..self.len()).map(|node| self.names.get(node))
    }

    pub(super) fn find(&self, name: &str) -> Option<u32> {
        let key = self.key(name);
        let is_it = |&(other, node): &(Key, u32)| other == key && (name.len() <= SHORT || self.name(node) == name);
        self.table.find(self.hasher.hash_one(key), is_it).map(|&(_, node)| node)
    }

    pub(super) fn intern(&mut self, name: &str) -> u32 {
        let Some(value) = self.small_integer(name) else { return self.intern_by_hash(name) };
        if value >= self.by_value.len() {
            self.by_value.resize(value + 1, UNSEEN);
        }
        if self.by_value[value] == UNSEEN {
            self.by_value[value] = self.intern_by_hash(name);
        }
        self.by_value[value]
    }

    /// Interns each name in turn. Known names are first looked up in tight loops, where the cache misses overlap.
    pub(super) fn intern_all(&mut self, names: &NameList, nodes: &mut [u32]) {
        let names = || (0..names.len()).map(|index| names.get(index));
        let probes: Vec<Probe> = names()
            .map(|name| self.small_integer(name).map_or_else(|| Probe::Key(self.key(name)), Probe::Value))
            .collect();
        for (probe, node) in probes.iter().zip(&mut *nodes) {
            let known = match *probe {
                Probe::Value(value) => self.by_value.get(value).copied(),
                Probe::Key(key) => {
                    self.table.find(self.hasher.hash_one(key), |&(other, _)| other == key).map(|&(_, node)| node)
                }
            };
            *node = known.unwrap_or(UNSEEN);
        }
        for (name, node) in names().zip(nodes) {
            if *node == UNSEEN || (name.len() > SHORT && self.name(*node) != name) {
                *node = self.intern(name);
            }
        }
    }

    fn small_integer(&self, name: &str) -> Option<usize> {
        plain_integer(name).filter(|&value| value < 8 * self.len() as u64 + 1024).map(|value| value as usize)
    }

    fn intern_by_hash(&mut self, name: &str) -> u32 {
        self.find(name).unwrap_or_else(|| {
            let (key, node) = (self.key(name), self.len() as u32);
            self.names.push(name);
            self.table.insert_unique(self.hasher.hash_one(key), (key, node), |(key, _)| self.hasher.hash_one(key));
            node
        })
    }

    fn key(&self, name: &str) -> Key {
        let (mut key, hash) = ([0; SHORT + 1], (name.len() > SHORT).then(|| self.hasher.hash_one(name).to_le_bytes()));
        let content = hash.as_ref().map_or(name.as_bytes(), |hash| hash);
        key[..content.len()].copy_from_slice(content);
        key[SHORT] = name.len().min(SHORT + 1) as u8;
        key
    }

    pub(super) fn into_names(self) -> Names {
        Names::Text(self.names)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_that_differ_only_in_length_or_late_stay_apart() {
        let names = (0..30).flat_map(|length| ["", "\0", "b"].map(|end| "a".repeat(length) + end));
        let mut interner = Interner::default();
        for (name, node) in names.clone().zip(0..).chain(names.zip(0..)) {
            assert_eq!((interner.intern(&name), interner.name(node)), (node, name.as_str()));
        }
    }

    #[test]
    fn batches_number_names_as_single_calls_do() {
        let (mut singly, mut batched) = (Interner::default(), Interner::default());
        for batch in 0..40 {
            let (mut names, mut nodes) = (NameList::default(), [0; 200]);
            let expected = std::array::from_fn(|index| {
                // Integers that start out too large for the shortcut, and later are not.
                let number = (batch * 200 + index).pow(2) % 4001;
                let name = format!("{}{number}", ["", "0", "n", "a name that is long "][index % 4]);
                names.push(&name);
                singly.intern(&name)
            });
            batched.intern_all(&names, &mut nodes);
            assert_eq!(nodes, expected);
        }
    }
}
