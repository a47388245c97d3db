//! Tests of the way from files to the graph.

mod advice;
mod documents;
mod drafts;
mod heroku;
mod inputs;
mod kruse;
mod limits;
mod links;
mod openapi;
mod references;
mod reschema;

use std::fs;
use std::path::PathBuf;

use schemacast_runtime::Kinds;
use serde_json::Value;

use crate::diagnostic::{Diagnostic, Problem, Problems, Severity};
use crate::graph::{Graph, Keyword, NodeId};
use crate::load::Sources;
use crate::options::Options;

const DRAFT_04: &str = "http://json-schema.org/draft-04/schema#";
const DRAFT_07: &str = "http://json-schema.org/draft-07/schema#";
const DRAFT_2019: &str = "https://json-schema.org/draft/2019-09/schema";
const DRAFT_2020: &str = "https://json-schema.org/draft/2020-12/schema";
const HYPER: &str = "http://json-schema.org/draft-04/hyper-schema";

/// Files to write to a new folder, and options whose paths are relative to it.
#[derive(Default)]
struct Project {
    files: Vec<(String, String)>,
    options: Options,
    dialect: Option<super::Dialect>,
}

impl Project {
    /// With one input.
    fn of(schema: impl ToString) -> Self {
        Self::default().input("schema.json", schema)
    }

    fn file(mut self, name: &str, contents: impl ToString) -> Self {
        self.files.push((name.to_owned(), contents.to_string()));
        self
    }

    fn argument(self, path: &str) -> Self {
        self.with(|options| options.schemas.push(path.into()))
    }

    fn input(self, name: &str, contents: impl ToString) -> Self {
        self.file(name, contents).argument(name)
    }

    fn dialect(self, dialect: super::Dialect) -> Self {
        Self { dialect: Some(dialect), ..self }
    }

    fn with(mut self, change: impl FnOnce(&mut Options)) -> Self {
        change(&mut self.options);
        self
    }

    fn lower(mut self) -> Lowered {
        let folder = tempfile::tempdir().unwrap();
        for (name, contents) in &self.files {
            let path = folder.path().join(name);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, contents).unwrap();
        }
        let mapped = self.options.maps.iter_mut().map(|(_, path)| path);
        for path in self.options.schemas.iter_mut().chain(mapped) {
            *path = folder.path().join(&path);
        }
        let (mut sources, mut problems) = (Sources::default(), Problems::default());
        let graph = super::lower(&self.options, self.dialect, &mut sources, &mut problems);
        let diagnose = |problems: &[Problem], severity| {
            problems.iter().map(|problem| sources.diagnose(problem, severity)).collect()
        };
        let relative = |path: PathBuf| path.strip_prefix(folder.path()).unwrap().to_owned();
        Lowered {
            graph,
            errors: diagnose(&problems.errors, Severity::Error),
            warnings: diagnose(&problems.warnings, Severity::Warning),
            read: sources.files_read().into_iter().map(relative).collect(),
        }
    }

    /// Lowers what must give no diagnostic.
    #[track_caller]
    fn clean(self) -> Lowered {
        self.warns(&[])
    }

    /// Lowers what must give no error, and one warning with each of these texts.
    #[track_caller]
    fn warns(self, expected: &[&str]) -> Lowered {
        let lowered = self.lower();
        assert_diagnostics(&lowered.errors, &[]);
        assert_diagnostics(&lowered.warnings, expected);
        lowered
    }

    /// Lowers what must give one error with each of these texts.
    #[track_caller]
    fn fails(self, expected: &[&str]) -> Lowered {
        let lowered = self.lower();
        assert_diagnostics(&lowered.errors, expected);
        lowered
    }
}

/// Compares with the form `message @pointer (help)`.
#[track_caller]
fn assert_diagnostics(found: &[Diagnostic], expected: &[&str]) {
    let brief = |it: &Diagnostic| {
        format!("{} @{} ({})", it.message(), it.pointer().unwrap_or(""), it.help().unwrap_or(""))
    };
    let found: Vec<String> = found.iter().map(brief).collect();
    let agree = found.iter().zip(expected).all(|(found, expected)| found.contains(expected));
    assert!(agree && found.len() == expected.len(), "found {found:#?}, expected {expected:#?}");
}

/// `schema` with this `$schema`.
fn declared(uri: &str, mut schema: Value) -> Project {
    schema["$schema"] = uri.into();
    Project::of(schema)
}

struct Lowered {
    graph: Graph,
    errors: Vec<Diagnostic>,
    warnings: Vec<Diagnostic>,
    read: Vec<PathBuf>,
}

impl Lowered {
    fn root(&self) -> NodeId {
        self.graph.modules[0].root.unwrap()
    }

    /// The first node that is written at a pointer.
    #[track_caller]
    fn at(&self, pointer: &str) -> NodeId {
        self.graph.ids().find(|id| *self.graph[*id].origin.pointer == *pointer).unwrap()
    }

    /// The words of the modules after the top one.
    fn modules(&self) -> Vec<String> {
        self.graph.modules[1..].iter().map(|module| module.words.join("/")).collect()
    }

    /// A node's module, and the pointer to it.
    fn name(&self, id: NodeId) -> String {
        let node = &self.graph[id];
        format!(
            "{}#{}",
            self.graph.modules[node.module.0 as usize].words.join("/"),
            node.origin.pointer
        )
    }

    fn show_root(&self) -> String {
        self.show(self.root())
    }

    /// A node's keywords in short. References are named, not followed.
    fn show(&self, id: NodeId) -> String {
        let shown: Vec<String> =
            self.graph[id].keywords.iter().map(|it| self.keyword(it)).collect();
        if shown.is_empty() { "any".to_owned() } else { shown.join(" ") }
    }

    /// As [`Self::show`], for the end of a chain of references.
    fn show_target(&self, id: NodeId) -> String {
        match self.graph[id].keywords[..] {
            [Keyword::Ref(target)] => self.show_target(target),
            _ => self.show(id),
        }
    }

    fn keyword(&self, keyword: &Keyword) -> String {
        let list = |nodes: &[NodeId]| nodes.iter().map(|it| self.show(*it)).collect::<Vec<_>>();
        let rest = |rest: Option<NodeId>| rest.map(|it| format!("..{}", self.show(it)));
        match keyword {
            Keyword::Type(kinds) => types(*kinds),
            Keyword::Ref(target) => format!("->{}", self.name(*target)),
            Keyword::Pattern(id) => format!("/{}/", self.graph[*id].source()),
            Keyword::Enum(values) => format!("Enum{}", Value::from(&values[..])),
            Keyword::Const(value) => format!("Const({value})"),
            Keyword::Required(names) => format!("Required({})", names.join(", ")),
            Keyword::Items(it) => {
                format!(
                    "[{}]",
                    [list(&it.prefix), rest(it.rest).into_iter().collect()].concat().join(", ")
                )
            }
            Keyword::Properties(it) => {
                let named = it.named.iter().map(|(name, node)| (name.clone(), node));
                let patterns = it
                    .patterns
                    .iter()
                    .map(|(id, node)| (self.keyword(&Keyword::Pattern(*id)), node));
                let members =
                    named.chain(patterns).map(|(key, node)| format!("{key}: {}", self.show(*node)));
                format!("{{{}}}", members.chain(rest(it.rest)).collect::<Vec<_>>().join(", "))
            }
            _ => match [keyword.in_place(), keyword.nested()].concat() {
                inner if inner.is_empty() => format!("{keyword:?}"),
                inner => {
                    let debug = format!("{keyword:?}");
                    format!("{}({})", &debug[..debug.find('(').unwrap()], list(&inner).join(", "))
                }
            },
        }
    }
}

fn types(kinds: Kinds) -> String {
    let names = [
        ("null", Kinds::NULL),
        ("boolean", Kinds::BOOLEAN),
        (if kinds.contains(Kinds::NUMBER) { "number" } else { "integer" }, Kinds::PLAIN_INTEGER),
        ("string", Kinds::STRING),
        ("array", Kinds::ARRAY),
        ("object", Kinds::OBJECT),
    ];
    let names: Vec<_> = names.iter().filter(|it| kinds.contains(it.1)).map(|it| it.0).collect();
    if names.is_empty() { "none".to_owned() } else { names.join("|") }
}
