//! The memory that an access may touch.

use std::sync::Arc;

use crate::program::ObjectId;

/// Some of the program's objects, and perhaps external memory: devices, what a ROM owns, and any
/// object whose address the outside world may know. External accesses stay, and stay in order.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Reach {
    /// Sorted. `None` is the empty set.
    objects: Option<Arc<[ObjectId]>>,
    external: bool,
    /// Nothing has been worked out: it may touch anything at all.
    anything: bool,
}

impl Reach {
    pub const ANYTHING: Reach = Reach { objects: None, external: true, anything: true };
    pub const NOTHING: Reach = Reach { objects: None, external: false, anything: false };
    pub const EXTERNAL: Reach = Reach { objects: None, external: true, anything: false };

    pub fn of(objects: impl IntoIterator<Item = ObjectId>) -> Reach {
        let mut objects: Vec<ObjectId> = objects.into_iter().collect();
        objects.sort();
        objects.dedup();
        Reach { objects: (!objects.is_empty()).then(|| objects.into()), ..Reach::default() }
    }

    pub fn is_external(&self) -> bool {
        self.external
    }

    pub fn objects(&self) -> &[ObjectId] {
        self.objects.as_deref().unwrap_or_default()
    }

    pub fn includes(&self, object: ObjectId) -> bool {
        self.anything || self.objects().binary_search(&object).is_ok()
    }

    pub fn is_empty(&self) -> bool {
        !self.external && self.objects.is_none()
    }

    pub fn overlaps(&self, other: &Reach) -> bool {
        let (few, many) = if self.objects().len() < other.objects().len() {
            (self, other)
        } else {
            (other, self)
        };
        (self.external && other.external)
            || (few.anything && !many.is_empty())
            || few.objects().iter().any(|&object| many.includes(object))
    }

    /// Says whether it grew.
    pub fn add(&mut self, other: &Reach) -> bool {
        let flags = (self.external, self.anything);
        self.external |= other.external;
        self.anything |= other.anything;
        let known =
            other.objects().iter().all(|object| self.objects().binary_search(object).is_ok());
        if self.objects.is_none() {
            self.objects.clone_from(&other.objects);
        } else if !known {
            self.objects = Reach::of(self.objects().iter().chain(other.objects()).copied()).objects;
        }
        !known || flags != (self.external, self.anything)
    }

    pub fn union<'a>(parts: impl IntoIterator<Item = &'a Reach>) -> Reach {
        let (mut objects, mut external, mut anything) = (Vec::new(), false, false);
        for part in parts {
            objects.extend(part.objects());
            external |= part.external;
            anything |= part.anything;
        }
        Reach { external, anything, ..Reach::of(objects) }
    }
}
