//! Finds the properties that environment variables stand for. envy and config put their names in
//! lower case, so `MAX_RETRIES` arrives as `max_retries` whatever the schema calls it.

use std::collections::{BTreeSet, HashMap};

use schemacast_runtime::{Node, Rule};

use super::guide::Guide;
use super::input::{Input, Properties};

impl Guide<'_> {
    /// Gives the keys in `input` the schema's spelling, at any depth.
    pub(super) fn restore_keys(&mut self, place: &[Node], input: &mut Input) {
        let Input::Object(properties) = input else { return };
        let object = self.applying(place, None);
        let mut names = BTreeSet::new();
        for rule in self.rules(&object) {
            if let Rule::Properties(declared, ..) = rule {
                names.extend(declared.iter().map(|(name, _)| *name));
            } else if let Rule::Required(required) = rule {
                names.extend(*required);
            }
        }
        let respelled: Vec<_> = properties.0.iter().map(|(key, _)| spelling(key, &names)).collect();
        for ((key, value), name) in properties.0.iter_mut().zip(&respelled) {
            let mut place = self.property(&object, name.unwrap_or(key));
            // Under a list, the keys are indices.
            place.extend(key.parse().map(|index| self.item(&object, index)).unwrap_or_default());
            self.restore_keys(&place, value);
        }
        let mut overrides = Vec::new();
        for ((key, value), name) in std::mem::take(&mut properties.0).into_iter().zip(respelled) {
            match name {
                Some(name) => overrides.push((name.to_owned(), value)),
                None => properties.0.push((key, value)),
            }
        }
        merge(properties, overrides);
    }
}

/// The one name that `key` is a lower-case spelling of, if `key` is not a name itself.
fn spelling<'n>(key: &str, names: &BTreeSet<&'n str>) -> Option<&'n str> {
    fn letters(name: &str) -> impl Iterator<Item = char> {
        name.chars().filter(|it| !matches!(it, '_' | '-' | '.')).flat_map(char::to_lowercase)
    }
    if names.contains(key) || key.chars().any(char::is_uppercase) {
        return None;
    }
    let mut alike = names.iter().copied().filter(|name| letters(name).eq(letters(key)));
    alike.next().filter(|_| alike.next().is_none())
}

/// Lays variables over the properties of a file, as config would have if their names were equal.
fn merge(base: &mut Properties, overrides: Vec<(String, Input)>) {
    let mut positions: HashMap<_, _> = base.0.iter().map(|(key, _)| key.clone()).zip(0..).collect();
    for (key, value) in overrides {
        let at = *positions.entry(key.clone()).or_insert(base.0.len());
        match (base.0.get_mut(at), value) {
            (Some((_, Input::Object(inner))), Input::Object(more)) => merge(inner, more.0),
            (Some((_, earlier)), value) => *earlier = value,
            (None, value) => base.0.push((key, value)),
        }
    }
}
