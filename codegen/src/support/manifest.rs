//! Reading a `Cargo.toml`.

use toml::de::{DeTable, DeValue};

pub(crate) fn parse(manifest: &str) -> Option<DeValue<'_>> {
    DeTable::parse(manifest).ok().map(|table| DeValue::Table(table.into_inner()))
}

/// The dependencies that a package's own code can name, for any target, each after its key.
pub(crate) fn dependencies<'v, 't>(manifest: &'v DeValue<'t>) -> Vec<(&'v str, &'v DeValue<'t>)> {
    let targets = entries(manifest, "target").map(|(_, target)| target);
    let tables = targets.chain([manifest]);
    tables
        .flat_map(|table| entries(table, "dependencies").chain(entries(table, "dev-dependencies")))
        .collect()
}

/// The entries of the table under `key`, if there is one.
pub(crate) fn entries<'v, 't>(
    parent: &'v DeValue<'t>,
    key: &str,
) -> impl Iterator<Item = (&'v str, &'v DeValue<'t>)> + use<'v, 't> {
    let table = parent.get(key).and_then(|value| value.get_ref().as_table());
    table.into_iter().flatten().map(|(key, value)| (&**key.get_ref(), value.get_ref()))
}
