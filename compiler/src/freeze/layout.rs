//! Which of the loader's labels make up each object.
//!
//! Every label that holds data is a *piece*. Neighbouring pieces of the dictionary are joined
//! when the program could tell if they moved apart, and each run of joined pieces is one object.

use std::ops::RangeInclusive;

use rustc_hash::FxHashMap;

use crate::load::cell::{LabelId, Origin};
use crate::load::memory::Memory;
use crate::load::space::{Kind, Label, Space};

pub struct Layout<'a> {
    space: &'a Space,
    /// By position: the dictionary's pieces, then those that lie apart.
    pieces: Vec<LabelId>,
    /// How many are the dictionary's. Its last piece may be empty, and ends at `HERE`.
    in_dictionary: usize,
    /// Whether each piece is joined to the next.
    joined: Vec<bool>,
    apart: FxHashMap<LabelId, usize>,
}

impl<'a> Layout<'a> {
    /// `related` holds further pairs of addresses that must keep their distance.
    pub fn new(memory: &'a Memory, related: &[(u32, u32)]) -> Layout<'a> {
        let space = &memory.space;
        let mut pieces = space.dictionary.clone();
        pieces.retain(|&label| space.labels[label].size > 0);
        if space.end() == space.floor {
            pieces.push(space.current());
        }
        let in_dictionary = pieces.len();
        pieces.extend(space.labels.ids().filter(|&id| !space.labels[id].is_in_dictionary()));
        pieces[in_dictionary..].sort_by_key(|&label| space.labels[label].start);
        let apart = (in_dictionary..pieces.len()).map(|piece| (pieces[piece], piece)).collect();
        let joined = vec![false; pieces.len()];
        let mut layout = Layout { space, pieces, in_dictionary, joined, apart };
        layout.join_related(related);
        layout
    }

    fn join_related(&mut self, related: &[(u32, u32)]) {
        let space = self.space;
        let labels = space.related.iter().map(|&(a, b)| (&space.labels[a], &space.labels[b]));
        let labels = labels.filter(|(a, b)| a.is_in_dictionary() && b.is_in_dictionary());
        let mut extents: Vec<(u32, u32)> =
            labels.map(|(a, b)| (a.start.min(b.start), a.end().max(b.end()))).collect();
        for &(a, b) in related {
            let (a, b) = (space.position(a), space.position(b));
            if a.max(b) <= space.end() && a.min(b) >= space.floor {
                extents.push((a.min(b), a.max(b) + 1));
            }
        }
        // Nameless data whose address was never kept can be reached only from what is before it.
        let labels = self.pieces[..self.in_dictionary].iter().map(|&id| &space.labels[id]);
        let orphans = labels.filter(|label| label.kind == Kind::Nameless && !label.kept);
        let orphans = orphans.filter(|label| label.start > space.floor);
        extents.extend(orphans.map(|label| (label.start - 1, label.end())));

        extents.sort_unstable();
        let mut done = 0;
        for (start, end) in extents.into_iter().filter(|(start, end)| start < end) {
            let (first, last) = (self.piece_at(start).max(done), self.piece_at(end - 1));
            if first < last {
                self.joined[first..last].fill(true);
                done = last;
            }
        }
    }

    pub fn len(&self) -> usize {
        self.pieces.len()
    }

    pub fn label(&self, piece: usize) -> &'a Label {
        &self.space.labels[self.pieces[piece]]
    }

    /// The piece that ends at `HERE`.
    pub fn last_in_dictionary(&self) -> usize {
        self.in_dictionary - 1
    }

    /// The piece of the dictionary that holds `position`, or the last if it lies above `HERE`.
    pub fn piece_at(&self, position: u32) -> usize {
        let pieces = &self.pieces[..self.in_dictionary];
        pieces.partition_point(|&label| self.space.labels[label].start <= position) - 1
    }

    /// The pieces that an address with this origin may be used to reach. There are two if it
    /// stands between them, as the end of a table and the start of the next thing both do.
    pub fn pieces_of(&self, origin: Origin) -> Option<RangeInclusive<usize>> {
        let boundary = match origin {
            Origin::Label(id) => match (self.apart.get(&id), &self.space.labels[id]) {
                (Some(&piece), _) => return Some(piece..=piece),
                (None, label) if label.size == 0 => label.start,
                (None, label) => {
                    return Some(self.piece_at(label.start)..=self.piece_at(label.start));
                }
            },
            Origin::Here(position) => position,
            _ => return None,
        };
        let before = boundary.saturating_sub(1).max(self.space.floor);
        Some(self.piece_at(before)..=self.piece_at(self.space.aligned(boundary).max(before)))
    }

    /// Whether an address with this origin names the free memory after the dictionary.
    pub fn is_open_ended(&self, origin: Origin) -> bool {
        match origin {
            Origin::Label(id) => {
                let label = &self.space.labels[id];
                label.is_in_dictionary() && label.start >= self.space.end()
            }
            Origin::Here(position) => self.space.aligned(position) >= self.space.end(),
            _ => false,
        }
    }

    pub fn join(&mut self, pieces: RangeInclusive<usize>) {
        self.joined[*pieces.start()..*pieces.end()].fill(true);
    }

    pub fn is_joined_to_next(&self, piece: usize) -> bool {
        self.joined[piece]
    }
}
