//! Finds the types that hold each other.

use crate::shape::{Model, TypeId};

/// The sets of types that all hold each other, each after those that it holds, by Tarjan's method.
/// Within a set, the types are in the order in which the search left them.
pub(super) fn groups<I: Iterator<Item = TypeId>>(
    model: &Model,
    held_by: impl Fn(TypeId) -> I,
) -> Vec<Vec<TypeId>> {
    let index = |id: TypeId| id.0 as usize;
    const UNSEEN: u32 = 0;
    const GROUPED: u32 = u32::MAX;
    // The earliest visit that each type is known to lead back to.
    let mut earliest = vec![UNSEEN; model.defs.len()];
    let (mut groups, mut left, mut path, mut visits) = (Vec::new(), Vec::new(), Vec::new(), 0);
    for start in model.named() {
        let mut next = Some(start).filter(|id| earliest[index(*id)] == UNSEEN);
        loop {
            if let Some(id) = next.take() {
                visits += 1;
                earliest[index(id)] = visits;
                path.push((id, visits, left.len(), held_by(id).peekable()));
            }
            let Some((id, visit, first, held)) = path.last_mut() else { break };
            match held.peek().copied() {
                Some(held) if earliest[index(held)] == UNSEEN => next = Some(held),
                Some(other) => {
                    earliest[index(*id)] = earliest[index(*id)].min(earliest[index(other)]);
                    held.next();
                }
                None => {
                    left.push(*id);
                    if earliest[index(*id)] == *visit {
                        left[*first..].iter().for_each(|id| earliest[index(*id)] = GROUPED);
                        groups.push(left.split_off(*first));
                    }
                    path.pop();
                }
            }
        }
    }
    groups
}
