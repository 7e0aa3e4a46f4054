//! Typed indices, and vectors that take them.

use std::marker::PhantomData;
use std::ops::{Index, IndexMut};

pub trait Id: Copy + Eq {
    fn new(index: usize) -> Self;
    fn index(self) -> usize;
}

macro_rules! define_id {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub u32);

        impl $crate::index::Id for $name {
            fn new(index: usize) -> Self {
                Self(index as u32)
            }

            fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
}
pub(crate) use define_id;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct IdVec<K, T>(Vec<T>, PhantomData<K>);

impl<K: Id, T> IdVec<K, T> {
    pub fn filled(value: T, len: usize) -> Self
    where
        T: Clone,
    {
        IdVec(vec![value; len], PhantomData)
    }

    pub fn push(&mut self, value: T) -> K {
        self.0.push(value);
        K::new(self.0.len() - 1)
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn ids(&self) -> impl DoubleEndedIterator<Item = K> + use<K, T> {
        (0..self.0.len()).map(K::new)
    }

    pub fn iter(&self) -> impl DoubleEndedIterator<Item = (K, &T)> {
        self.0.iter().enumerate().map(|(index, value)| (K::new(index), value))
    }

    pub fn values(&self) -> std::slice::Iter<'_, T> {
        self.0.iter()
    }

    pub fn values_mut(&mut self) -> std::slice::IterMut<'_, T> {
        self.0.iter_mut()
    }

    pub fn map<U>(&self, convert: impl FnMut(&T) -> U) -> IdVec<K, U> {
        self.0.iter().map(convert).collect()
    }
}

impl<K, T> Default for IdVec<K, T> {
    fn default() -> Self {
        IdVec(Vec::new(), PhantomData)
    }
}

impl<K, T> FromIterator<T> for IdVec<K, T> {
    fn from_iter<I: IntoIterator<Item = T>>(values: I) -> Self {
        IdVec(values.into_iter().collect(), PhantomData)
    }
}

impl<K: Id, T> Index<K> for IdVec<K, T> {
    type Output = T;

    fn index(&self, id: K) -> &T {
        &self.0[id.index()]
    }
}

impl<K: Id, T> IndexMut<K> for IdVec<K, T> {
    fn index_mut(&mut self, id: K) -> &mut T {
        &mut self.0[id.index()]
    }
}
