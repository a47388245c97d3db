//! Finding the name under which a package depends on `schemacast`.

use std::fs;
use std::path::Path;

use toml::de::DeValue;

use crate::support::manifest::{dependencies, entries, parse};

const PACKAGE: &str = "schemacast";

/// The path of the `schemacast` crate, if the package in `folder` has renamed it.
pub fn renamed_dependency(folder: &Path) -> Option<String> {
    let read = |folder: &Path| fs::read_to_string(folder.join("Cargo.toml")).ok();
    let is_workspace = |text: &String| parse(text).is_some_and(|it| it.get("workspace").is_some());
    let workspace = || folder.ancestors().filter_map(read).find(is_workspace);
    let name = find_rename(&read(folder)?, workspace)?;
    Some(format!("::{}", name.replace('-', "_")))
}

fn find_rename(manifest: &str, workspace: impl FnOnce() -> Option<String>) -> Option<String> {
    let manifest = parse(manifest)?;
    let own = dependencies(&manifest);
    if own.iter().any(|(name, _)| *name == PACKAGE) {
        return None;
    }
    if let Some((name, _)) = own.iter().find(|(_, dependency)| is_renamed(dependency)) {
        return Some((*name).to_owned());
    }
    let workspace = workspace()?;
    let workspace = parse(&workspace)?;
    let mut shared = entries(workspace.get("workspace")?.get_ref(), "dependencies");
    let is_used = |name| own.iter().any(|(own, _)| *own == name);
    let inherited = shared.find(|(name, dependency)| is_renamed(dependency) && is_used(*name));
    inherited.map(|(name, _)| name.to_owned())
}

fn is_renamed(dependency: &DeValue<'_>) -> bool {
    dependency.get("package").and_then(|it| it.get_ref().as_str()) == Some(PACKAGE)
}

#[cfg(test)]
mod tests {
    use super::find_rename;

    #[test]
    fn finds_each_spelling_of_a_rename() {
        for manifest in [
            "[dependencies]\nsc = { version = \"1\", package = \"schemacast\" } # short",
            "[dependencies]\r\nsc.version = '1'\r\nsc.package = 'schemacast'\r\n",
            "[dependencies]\nsc = { features = [\n  'derive',\n], package = 'schemacast' }",
            "[dependencies]\nsc = {\n  version = '1',\n  package = 'schemacast',\n}",
            "[dependencies.sc]\npackage = \"schemacast\"",
            "[target.'cfg(unix)'.dev-dependencies]\n\"sc\" = {package=\"schemacast\"}",
        ] {
            assert_eq!(find_rename(manifest, || None).as_deref(), Some("sc"), "{manifest}");
        }
    }

    #[test]
    fn finds_a_rename_that_is_inherited() {
        let workspace = || Some("[workspace.dependencies]\nsc = { package = 'schemacast' }".into());
        assert_eq!(find_rename("[dependencies]\nsc.workspace = true", workspace).unwrap(), "sc");
        assert_eq!(find_rename("[dependencies]\nother = '1'", workspace), None);
    }

    #[test]
    fn ignores_what_is_no_rename_for_the_package_itself() {
        for manifest in [
            "[dependencies]\nschemacast = '2'\nold = { package = 'schemacast', version = '1' }",
            "[dependencies]\n# sc = { package = 'schemacast' }",
            "[dependencies]\nsc = { package = 'schemacast-codegen' }",
            "[build-dependencies]\nsc = { package = 'schemacast' }",
        ] {
            assert_eq!(find_rename(manifest, || None), None, "{manifest}");
        }
    }
}
