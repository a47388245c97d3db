//! Keeps the names of fields and variants.

use crate::lock::{Key, Kind};
use crate::name::Scope;
use crate::shape::Heritage;

/// Puts the locked names in place of the `usual` ones, which members would have without a lock.
///
/// A newcomer whose usual name is locked gets the one that `name_all` gives it in a scope that
/// lacks the locked names.
pub(in crate::name) fn members(
    usual: &mut [String],
    heritage: Option<Heritage<'_>>,
    name_all: impl FnOnce(&mut Scope) -> Vec<String>,
) {
    let Some(heritage) = heritage else { return };
    let locked = (0..usual.len()).map(|position| Some(heritage.member(position)?.generated_name()));
    let locked = Vec::from_iter(locked);
    // The fields of a tuple all have names, or none has.
    if locked.iter().flatten().copied().any(is_position) {
        usual.iter_mut().zip(0_usize..).for_each(|(name, index)| *name = index.to_string());
        return;
    }
    if locked.iter().any(Option::is_some) {
        usual
            .iter_mut()
            .filter(|name| is_position(name))
            .for_each(|name| name.insert_str(0, "item_"));
    }

    let mut scope = reserved(heritage);
    let mut newcomers = Vec::new();
    for (position, (name, locked)) in usual.iter_mut().zip(locked).enumerate() {
        match locked {
            Some(locked) if scope.take_for_user(locked) => locked.clone_into(name),
            Some(_) | None => newcomers.push(position),
        }
    }
    newcomers.retain(|position| !scope.take(&usual[*position]));
    if newcomers.is_empty() {
        return;
    }
    let others = name_all(&mut reserved(heritage));
    for position in newcomers {
        let other = Some(&others[position]).filter(|other| !is_position(other));
        let candidates = [usual[position].clone()].into_iter().chain(other.cloned());
        usual[position] = scope.claim(candidates);
    }
}

fn is_position(name: &str) -> bool {
    name.starts_with(|first: char| first.is_ascii_digit())
}

/// A scope without the names that a new field or variant must not get.
fn reserved(heritage: Heritage<'_>) -> Scope {
    let mut scope = Scope::default();
    for line in &heritage.entry.members {
        let is_apart = matches!(line.kind, Kind::Accessor | Kind::Constructor | Kind::Response);
        if !is_apart && !is_position(&line.name) {
            scope.reserve([&line.name, line.generated_name()]);
        }
        // A builder has a method of each field's name.
        if matches!(line.kind, Kind::Field | Kind::Map) {
            scope.reserve(line.get(Key::Setter).into_iter().chain(line.get(Key::NullSetter)));
        }
    }
    scope
}
