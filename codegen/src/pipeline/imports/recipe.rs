//! Finds out how the other side of an import is generated.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use super::{Import, dependency};
use crate::diagnostic::{Diagnostic, Severity, quoted};
use crate::dialects::Dialect;
use crate::load::{Sources, absolute};
use crate::lower::split_argument;
use crate::options::{ImportedInputs, LockSection, Options};
use crate::project::{Places, Project, ProjectModule};

/// What the other side is generated from.
#[derive(Clone)]
pub(super) struct Recipe {
    /// Tells the side from all others.
    pub(super) key: Rc<str>,
    /// Words for it in messages.
    pub(super) title: String,
    pub(super) options: Options,
    pub(super) dialect: Option<Dialect>,
    /// Its name in its project, and where its options are written. Without a project they are assumed.
    pub(super) module: Option<(String, Places)>,
    pub(super) inputs: Vec<Input>,
}

/// A file or folder that a run is asked to generate.
#[derive(Clone)]
pub(super) struct Input {
    /// As [`Sources::canonical`] gives it.
    pub(super) path: PathBuf,
    /// Whether no pointer picks a part of it.
    pub(super) is_whole: bool,
}

pub(super) fn inputs(options: &Options, sources: &Sources) -> Vec<Input> {
    let split = options.schemas.iter().map(|schema| split_argument(schema, sources));
    let input = |(path, pointer): (&Path, &str)| Input {
        path: sources.canonical(path),
        is_whole: pointer.is_empty(),
    };
    split.map(input).collect()
}

impl Recipe {
    /// The module of a project that generates the types, or else what our own options suggest.
    pub(super) fn find(
        import: &Import,
        all: &[Import],
        options: &Options,
        dialect: Option<Dialect>,
        sources: &mut Sources,
    ) -> Result<Self, Vec<Diagnostic>> {
        for (file, is_certain) in project_files(import, options, sources) {
            sources.touch(&file);
            let project = Project::open(&file).map_err(|error| error.diagnostics().to_vec())?;
            if let Some(module) = choose_module(&project, import, is_certain, sources)? {
                return Ok(Self::of_module(&project, module, sources));
            }
        }
        Ok(Self::assumed(import, all, options, dialect, sources))
    }

    fn of_module(project: &Project, module: &ProjectModule, sources: &Sources) -> Self {
        let file = quoted(&project.file().to_string_lossy());
        Self {
            key: module.options.lock.as_ref().map(Self::key_of).unwrap_or_default(),
            title: format!("the module {} of {file}", quoted(&module.name)),
            options: module.options.clone(),
            dialect: module.dialect,
            module: Some((module.name.clone(), module.places.clone())),
            inputs: inputs(&module.options, sources),
        }
    }

    /// All that is imported from one Rust path is taken to be the input of one run, with our edition
    /// and our ways of reading.
    fn assumed(
        import: &Import,
        all: &[Import],
        ours: &Options,
        dialect: Option<Dialect>,
        sources: &Sources,
    ) -> Self {
        let (same, others): (Vec<_>, Vec<_>) =
            all.iter().partition(|other| other.segments == import.segments);
        let others = others.iter().map(|other| (other.written.clone(), other.rust_path.clone()));
        let options = Options {
            schemas: same.iter().map(|other| other.written.clone()).collect(),
            imports: others.collect(),
            texts: ours.texts.clone(),
            edition_number: ours.edition_number,
            maps: ours.maps.clone(),
            formats: ours.formats,
            no_infer_types: ours.no_infer_types,
            tolerant: ours.tolerant,
            null_as_absent: ours.null_as_absent,
            keep_order: ours.keep_order,
            schemars: ours.schemars,
            crates: ours.crates.clone(),
            ..Options::default()
        };
        Self {
            key: format!("{:?}", options.schemas).into(),
            title: quoted(&import.rust_path),
            inputs: inputs(&options, sources),
            options,
            dialect,
            module: None,
        }
    }

    /// The key of a project's module.
    pub(super) fn key_of(lock: &LockSection) -> Rc<str> {
        let folder = folder_of(lock);
        format!("{:?} {}", folder.canonicalize().unwrap_or(folder), lock.module).into()
    }

    /// Whether these are the options of the very module that it describes.
    pub(super) fn is_for(&self, options: &Options) -> bool {
        options.lock.as_ref().is_some_and(|lock| Self::key_of(lock) == self.key)
    }

    /// Its inputs, as far as they lie in an imported file or folder.
    pub(super) fn inputs_in(&self, imported: &Path) -> ImportedInputs {
        let paths = self.inputs.iter().filter_map(|Input { path, .. }| {
            let around = imported.starts_with(path).then_some(imported);
            around.or(path.starts_with(imported).then_some(path))
        });
        ImportedInputs {
            imported: imported.to_owned(),
            maps: self.options.maps.clone(),
            paths: paths.map(Path::to_owned).collect(),
            dialect: self.dialect.map(|dialect| dialect.to_string()),
            overlays: self.options.overlays.clone(),
        }
    }

    pub(super) fn has_input(&self, path: &Path) -> bool {
        self.inputs.iter().any(|input| path.starts_with(&input.path))
    }
}

fn folder_of(lock: &LockSection) -> PathBuf {
    let mut folder = absolute(&lock.file);
    folder.pop();
    folder
}

/// The project files that may describe the other side, best first. Each comes with whether it
/// belongs to the crate that the Rust path names.
fn project_files(
    import: &Import,
    options: &Options,
    sources: &mut Sources,
) -> Vec<(PathBuf, bool)> {
    let own_folder = options.lock.as_ref().map(folder_of);
    let crate_folder = match import.segments[0].as_str() {
        "crate" => own_folder.clone(),
        name => {
            // The derive runs in the workspace's folder, so only its schemas tell its package.
            let first_schema = options.schemas.first().map(|schema| absolute(schema));
            let working_folder = absolute(Path::new("."));
            let without_project = first_schema.into_iter().chain([working_folder]);
            let starts =
                own_folder.clone().map_or_else(|| without_project.collect(), |own| vec![own]);
            starts.iter().find_map(|start| dependency::folder(start, name, sources))
        }
    };
    let mut project_in =
        |folder: &Path| Some(folder.join(Project::FILE_NAME)).filter(|file| sources.look_for(file));
    let of_crate = crate_folder.as_deref().and_then(&mut project_in);
    let mut folders = import.path.ancestors().skip(usize::from(!import.path.is_dir()));
    let others = [folders.find_map(&mut project_in), own_folder.as_deref().and_then(project_in)];
    let others = others.into_iter().flatten().map(|file| (file, false));
    of_crate.map(|file| (file, true)).into_iter().chain(others).collect()
}

/// The module that the Rust path names, or else the only one whose schemas hold the imported path.
fn choose_module<'p>(
    project: &'p Project,
    import: &Import,
    is_certain: bool,
    sources: &Sources,
) -> Result<Option<&'p ProjectModule>, Vec<Diagnostic>> {
    let has_input = |module: &ProjectModule, test: &dyn Fn(&Path) -> bool| {
        inputs(&module.options, sources).iter().any(|input| test(&input.path))
    };
    let is_inside =
        |module: &ProjectModule| has_input(module, &|input| input.starts_with(&import.path));
    let is_around =
        |module: &ProjectModule| has_input(module, &|input| import.path.starts_with(input));

    // A module may have the types of a file that it only refers to.
    let mut names = import.segments[1..].iter().rev();
    let named = names.find_map(|name| {
        let module = project.modules().iter().find(|module| module.name == *name)?;
        (is_certain || is_inside(module) || is_around(module)).then_some(module)
    });
    if named.is_some() {
        return Ok(named);
    }

    let imports_it = |module: &ProjectModule| {
        module.options.imports.iter().any(|(path, _)| sources.canonical(path) == import.path)
    };
    let holds_it =
        |module: &&ProjectModule| is_inside(module) || is_around(module) && !imports_it(module);
    let holders = Vec::from_iter(project.modules().iter().filter(holds_it));
    if let [] | [_] = holders[..] {
        return Ok(holders.first().copied());
    }
    let names = Vec::from_iter(holders.iter().map(|module| quoted(&module.name))).join(", ");
    let file = quoted(&project.file().to_string_lossy());
    let problem = import
        .problem(format!("several modules of {file} have these schemas: {names}"))
        .help("end the Rust path in the name of the one that is meant");
    Err(vec![sources.diagnose(&problem, Severity::Error)])
}
