//! Puts moves that happen all at once into an order in which none overwrites another's source.

use smallvec::SmallVec;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Transfer<T> {
    Move {
        to: T,
        from: T,
    },
    /// Breaks a cycle: keep this source somewhere safe, such as on the stack.
    Park(T),
    /// Delivers the source that was parked last.
    Unpark(T),
}

/// Orders `(to, from)` pairs. Of those that are free to go, the earliest in `moves` goes first.
pub fn order_moves<T: Copy + PartialEq>(
    moves: impl IntoIterator<Item = (T, T)>,
    overlap: impl Fn(T, T) -> bool,
) -> SmallVec<[Transfer<T>; 8]> {
    let mut waiting: SmallVec<[(T, T); 8]> =
        moves.into_iter().filter(|(to, from)| to != from).collect();
    let mut ordered = SmallVec::new();
    let mut parked: SmallVec<[T; 4]> = SmallVec::new();
    while !waiting.is_empty() {
        let blocker = |at: usize| {
            (0..waiting.len())
                .find(|&other| other != at && overlap(waiting[at].0, waiting[other].1))
        };
        if let Some(free) = (0..waiting.len()).find(|&at| blocker(at).is_none()) {
            let (to, from) = waiting.remove(free);
            ordered.push(Transfer::Move { to, from });
        } else {
            let (to, from) = waiting.remove(blocker(0).expect("every move is blocked"));
            ordered.push(Transfer::Park(from));
            parked.push(to);
        }
    }
    ordered.extend(parked.into_iter().rev().map(Transfer::Unpark));
    ordered
}
