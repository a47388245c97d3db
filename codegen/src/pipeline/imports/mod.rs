//! The option `import`: learns what another module or crate has generated, by running the stages for it.
//!
//! [`recipe`] finds the options of that other side, and [`sides`] runs it once. `shape` then pairs our
//! types with its own.

mod agreement;
mod dependency;
mod recipe;
mod replaced;
mod sides;

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use self::recipe::Recipe;
use self::sides::Side;
pub(super) use self::sides::Sides;
use crate::diagnostic::{Diagnostic, FileId, Problem, Problems, quoted};
use crate::dialects::Dialect;
use crate::graph::{Graph, NodeId};
use crate::load::Sources;
use crate::options::Options;
use crate::shape::{ImportedFile, Imports};
use crate::support::identifier::is_identifier;

/// One value of the option.
struct Import {
    /// The file or folder, as the user wrote it.
    written: PathBuf,
    /// The same, as [`Sources::canonical`] gives it.
    path: PathBuf,
    rust_path: String,
    segments: Vec<String>,
}

/// The imports of one run.
#[derive(Default)]
pub(super) struct Importer {
    /// Each with how its types were generated, or why that cannot be told.
    imports: Vec<(Import, Result<Recipe, Vec<Diagnostic>>)>,
    /// The files and folders that the run itself is asked to generate.
    own_paths: Vec<PathBuf>,
    /// The files that were read and are imported: each one's path, and its position in `imports`.
    files: BTreeMap<FileId, (PathBuf, usize)>,
    /// The errors of the other sides.
    pub(super) causes: Vec<Diagnostic>,
}

impl Import {
    fn parse(path: &Path, rust_path: &str, sources: &mut Sources) -> Result<Self, Problem> {
        let segments = rust_path.trim().trim_start_matches("::").split("::").map(str::trim);
        let segments = Vec::from_iter(segments.map(str::to_owned));
        let names = segments.strip_prefix(&["crate".to_owned()]).unwrap_or(&segments);
        if !names.iter().all(|name| is_identifier(name)) {
            let message = format!("{} is not the whole path of a module", quoted(rust_path));
            let help =
                "start it with `crate` or a crate's name, as in `crate::common` or `common::types`";
            return Err(Problem::in_argument(rust_path, message).help(help));
        }
        if !path.is_dir() && !sources.look_for(path) {
            let name = quoted(&path.to_string_lossy());
            let message = format!("cannot import {name}: no such file or folder");
            return Err(Problem::in_argument(rust_path, message));
        }
        Ok(Self {
            written: path.to_owned(),
            path: sources.canonical(path),
            rust_path: rust_path.to_owned(),
            segments,
        })
    }

    fn problem(&self, message: String) -> Problem {
        Problem::in_argument(&self.rust_path, message)
    }
}

impl Importer {
    pub(super) fn new(
        options: &Options,
        dialect: Option<Dialect>,
        sources: &mut Sources,
        problems: &mut Problems,
    ) -> Self {
        let mut parsed: Vec<Import> = Vec::new();
        for (path, rust_path) in &options.imports {
            match Import::parse(path, rust_path, sources) {
                Ok(import) => match parsed.iter().find(|earlier| earlier.path == import.path) {
                    Some(earlier) if earlier.segments == import.segments => {}
                    Some(earlier) => problems.error(import.problem(format!(
                        "{} is imported from both {} and {}",
                        quoted(&path.to_string_lossy()),
                        quoted(&earlier.rust_path),
                        quoted(rust_path),
                    ))),
                    None => parsed.push(import),
                },
                Err(problem) => problems.error(problem),
            }
        }
        let own_paths =
            Vec::from_iter(recipe::inputs(options, sources).into_iter().map(|input| input.path));
        let recipes = Vec::from_iter(
            parsed.iter().map(|import| Recipe::find(import, &parsed, options, dialect, sources)),
        );
        let mut imports = Vec::from_iter(parsed.into_iter().zip(recipes));
        // Modules can share a setting, which then reaches the one that generates the types too.
        imports.retain(|(import, recipe)| {
            let mut inside = own_paths.iter().filter(|own| own.starts_with(&import.path));
            match recipe {
                Ok(recipe) => !recipe.is_for(options) && !inside.any(|own| recipe.has_input(own)),
                Err(_) => inside.next().is_none(),
            }
        });
        Self { imports, own_paths, files: BTreeMap::new(), causes: Vec::new() }
    }

    /// The options, with what it takes to read imported files as the other sides do.
    pub(super) fn complete<'o>(&self, options: &'o Options) -> Cow<'o, Options> {
        let mut options = Cow::Borrowed(options);
        for (import, recipe) in &self.imports {
            if let Ok(recipe) = recipe {
                options.to_mut().imported_inputs.push(recipe.inputs_in(&import.path));
            }
        }
        options
    }

    /// Finds the imported files among those read. One may lie in a folder that is our input, so this
    /// takes their roots, definitions and operations out of what is to be generated.
    pub(super) fn set_files_aside(&mut self, graph: &mut Graph, sources: &Sources) {
        if self.imports.is_empty() {
            return;
        }
        for (file, name) in (0..).map(FileId).zip(sources.names()) {
            let path = sources.canonical(&name);
            if let Some(position) = self.import_of(&path) {
                self.files.insert(file, (path, position));
            }
        }
        let Graph { nodes, modules, definitions, links, resources, .. } = graph;
        let is_ours = |node: &NodeId| !self.files.contains_key(&nodes[node.0 as usize].origin.file);
        // The top module's root may be implied by several files, and have the origin of any.
        for module in modules.iter_mut().skip(1) {
            module.root = module.root.filter(is_ours);
            module.exports.retain(is_ours);
        }
        definitions.retain(is_ours);
        resources.retain(|node, _| is_ours(node));
        // An operation of ours may be written in an imported file that we refer to.
        links.retain(|link| {
            let path = self.files.get(&link.origin.file).map(|(path, _)| path);
            path.is_none_or(|path| !self.own_paths.iter().any(|own| path.starts_with(own)))
        });
    }

    /// The position of the import that names a file most closely, unless our own input does.
    fn import_of(&self, file: &Path) -> Option<usize> {
        let paths = self.imports.iter().map(|(import, _)| &import.path).enumerate();
        let around = paths.filter(|(_, path)| file.starts_with(path));
        let (position, path) = around.max_by_key(|(_, path)| path.as_os_str().len())?;
        let is_own =
            self.own_paths.iter().any(|own| own.starts_with(path) && file.starts_with(own));
        (!is_own).then_some(position)
    }

    /// Runs the other sides that something refers to. `None` if no file is imported.
    pub(super) fn load(
        &mut self,
        graph: &mut Graph,
        options: &Options,
        sides: &mut Sides,
        sources: &mut Sources,
        problems: &mut Problems,
    ) -> Option<Imports> {
        if self.files.is_empty() {
            return None;
        }
        let reached = graph.nodes.iter().zip(super::only::reached(graph));
        let reached =
            reached.filter_map(|(node, is_reached)| is_reached.then_some(node.origin.file));
        let reached = foldhash::HashSet::from_iter(reached);

        let mut opened = BTreeMap::new();
        let mut files = BTreeMap::new();
        for (file, (path, position)) in self.files.iter().filter(|(file, _)| reached.contains(file))
        {
            let (import, recipe) = &self.imports[*position];
            let side = opened.entry(position).or_insert_with(|| {
                let side = recipe.clone().and_then(|recipe| sides.run(recipe, sources));
                open(import, side, options, &mut self.causes, problems)
            });
            if let Some(side) = side {
                let imported = imported_file(import, side, path, options);
                files.insert(*file, (imported, Rc::clone(side)));
            }
        }
        replaced::mark(graph, &files);
        let files = files.into_iter().map(|(file, (imported, _))| (file, imported)).collect();
        // Having a user's type also tells the library that values may hold one, as imported ones may.
        let unknown_part = graph.add_rust_type(&syn::parse_quote!(::core::convert::Infallible));
        Some(Imports { files, unknown_part })
    }

    /// Drops the warnings about imported files, which the other side gives. Those about an option stay.
    pub(super) fn drop_their_warnings(&self, problems: &mut Problems) {
        let is_theirs = |warning: &Problem| {
            warning.origin.as_ref().is_some_and(|origin| self.files.contains_key(&origin.file))
        };
        problems.warnings.retain(|warning| warning.argument.is_some() || !is_theirs(warning));
    }
}

/// The other side, unless it has errors or its options do not agree with ours.
fn open(
    import: &Import,
    side: Result<Rc<Side>, Vec<Diagnostic>>,
    options: &Options,
    causes: &mut Vec<Diagnostic>,
    problems: &mut Problems,
) -> Option<Rc<Side>> {
    let name = quoted(&import.rust_path);
    let problem = match side {
        Ok(side) => match agreement::check(options, &side.recipe.options) {
            Ok(()) => return Some(side),
            Err(difference) => import
                .problem(format!("cannot import from {name}: {} {difference}", side.recipe.title))
                .help("set that option alike on both sides, or generate these types here too"),
        },
        Err(errors) => {
            for error in errors {
                if !causes.contains(&error) {
                    causes.push(error);
                }
            }
            import.problem(format!("cannot import from {name}, because of the errors below"))
        }
    };
    problems.error(problem);
    None
}

fn imported_file(import: &Import, side: &Side, path: &Path, options: &Options) -> ImportedFile {
    let label = import.path.parent().and_then(|folder| path.strip_prefix(folder).ok());
    let label = label.unwrap_or(path).iter().map(|part| part.to_string_lossy());
    let id_there = side.files.get(path).copied();
    let mut whole_inputs = side.recipe.inputs.iter().filter(|input| input.is_whole);
    ImportedFile {
        exports: Rc::clone(&side.exports),
        id_there,
        is_input_there: id_there.is_some()
            && whole_inputs.any(|input| path.starts_with(&input.path)),
        differing_option: agreement::differing_option(options, &side.recipe.options),
        rust_path: side.top_module(&import.segments).to_vec(),
        label: Vec::from_iter(label).join("/"),
    }
}
