//! Reads the generator's sources, and checks that its modules depend on each other in one direction.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use proc_macro2::{Delimiter, TokenStream, TokenTree};

/// The stages, in the order in which data flows through them.
const STAGES: [&str; 8] = ["load", "resolve", "lower", "dialects", "shape", "name", "api", "emit"];
/// All that `emit` may use. So it sees no option, and nothing that can still change.
const USED_BY_EMIT: [&str; 2] = ["api", "support"];
/// The types through which a shared reference to the API could change it, in lower case.
const CHANGEABLE: [&str; 6] = ["cell", "refcell", "oncecell", "oncelock", "mutex", "rwlock"];
/// The dialect that others may build on.
const BASE_DIALECT: &str = "drafts";
/// A list of English words, some of which are names of dialects too.
const DICTIONARY: &str = "name/singular.rs";

/// What the code of one file mentions, leaving out comments and tests.
struct Source {
    /// The path of its module from the crate's root.
    module: Vec<String>,
    /// The paths that start with `crate`, `super` or `self`, from the crate's root.
    paths: Vec<Vec<String>>,
    /// Its identifiers and literals, in lower case.
    words: Vec<String>,
}

impl Source {
    fn parse(file: &str, text: &str) -> Self {
        let module = file.trim_end_matches(".rs").split('/').filter(|it| *it != "mod");
        let module = module.map(str::to_owned).collect();
        let mut source = Self { module, paths: Vec::new(), words: Vec::new() };
        source.scan(text.parse().unwrap(), None);
        source
    }

    /// `prefix` is the path before the braces, if `tokens` are the list in `path::{...}`.
    fn scan(&mut self, tokens: TokenStream, prefix: Option<&Vec<String>>) {
        let mut path = prefix.cloned();
        let mut tokens = tokens.into_iter();
        let mut continues = true;
        while let Some(token) = tokens.next() {
            let is_colon = matches!(&token, TokenTree::Punct(it) if it.as_char() == ':');
            let before = path.take().filter(|_| continues || is_colon);
            continues = is_colon;
            match token {
                TokenTree::Punct(_) if is_colon => path = before,
                TokenTree::Punct(it) if it.as_char() == ',' => {
                    (path, continues) = (prefix.cloned(), true);
                }
                TokenTree::Punct(_) => {}
                TokenTree::Ident(name) => {
                    path = self.extend(before, &name.to_string());
                    self.paths.extend(path.clone());
                    self.words.push(name.to_string().to_lowercase());
                }
                TokenTree::Literal(text) => self.words.push(text.to_string().to_lowercase()),
                TokenTree::Group(group) => {
                    let is_bracketed = group.delimiter() == Delimiter::Bracket;
                    let text =
                        if is_bracketed { group.stream().to_string() } else { String::new() };
                    if text.replace(' ', "") == "cfg(test)" {
                        _ = tokens.find(ends_item);
                    } else if !text.starts_with("doc =") {
                        self.scan(group.stream(), before.as_ref());
                    }
                }
            }
        }
    }

    /// The path so far, after one more segment.
    fn extend(&self, path: Option<Vec<String>>, segment: &str) -> Option<Vec<String>> {
        let or_module = || path.clone().unwrap_or_else(|| self.module.clone());
        match segment {
            "crate" => Some(Vec::new()),
            "self" => Some(or_module()),
            "super" => Some(or_module().split_last()?.1.to_vec()),
            _ => Some([path?, vec![segment.to_owned()]].concat()),
        }
    }
}

fn ends_item(token: &TokenTree) -> bool {
    match token {
        TokenTree::Group(group) => group.delimiter() == Delimiter::Brace,
        TokenTree::Punct(punct) => punct.as_char() == ';',
        TokenTree::Ident(_) | TokenTree::Literal(_) => false,
    }
}

/// The files under `src` that are not tests, by their path from there.
fn files() -> BTreeMap<String, String> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let (mut files, mut pending) = (BTreeMap::new(), vec![root.clone()]);
    while let Some(path) = pending.pop() {
        if path.file_stem().is_some_and(|stem| stem == "tests") {
            continue;
        } else if path.is_dir() {
            pending.extend(path.read_dir().unwrap().map(|entry| entry.unwrap().path()));
        } else if path.extension().is_some_and(|it| it == "rs") {
            let name = path.strip_prefix(&root).unwrap().to_string_lossy().replace('\\', "/");
            files.insert(name, fs::read_to_string(&path).unwrap());
        }
    }
    files
}

/// Every breach of the layering, in words.
fn breaches(files: &BTreeMap<String, String>) -> BTreeSet<String> {
    let sources: BTreeMap<&str, Source> =
        files.iter().map(|(name, text)| (&**name, Source::parse(name, text))).collect();
    let modules: BTreeSet<&str> = sources.values().map(|it| &*it.module[0]).collect();
    let in_dialects = sources.values().filter(|it| it.module[0] == "dialects");
    let dialects: BTreeSet<&str> =
        in_dialects.filter_map(|it| Some(&**it.module.get(1)?)).collect();
    // `crate::Error` is in the module that `lib.rs` takes it from.
    let exports = sources["lib.rs"].paths.iter().filter(|path| path.len() > 1);
    let exports: BTreeMap<&str, &str> = exports.map(|it| (&*it[it.len() - 1], &*it[0])).collect();

    let mut found = BTreeSet::new();
    let mut imports: BTreeMap<&str, BTreeSet<&str>> = BTreeMap::new();
    for (file, source) in sources.iter().filter(|(file, _)| **file != "lib.rs") {
        let own = &*source.module[0];
        for path in source.paths.iter().filter(|path| !path.is_empty()) {
            let used = modules.get(&*path[0]).or(exports.get(&*path[0])).copied();
            imports.entry(own).or_default().extend(used.filter(|used| *used != own));
            if let ("dialects", [_, from, ..], [_, to, ..]) = (own, &*source.module, &**path)
                && path[0] == own
                && dialects.contains(&**to)
                && ![from, BASE_DIALECT].contains(&&**to)
            {
                found.insert(format!("the dialect {from} uses {to}"));
            }
        }
        let changes = |word: &&String| CHANGEABLE.contains(&word.as_str());
        if own == "api" && source.module.get(1).is_none_or(|inner| inner != "build") {
            let words = source.words.iter().filter(changes);
            found.extend(words.map(|word| format!("{file} holds a {word}")));
        }
        for dialect in dialects.iter().filter(|it| **it != BASE_DIALECT && own != "dialects") {
            if *file != DICTIONARY && source.words.iter().any(|word| word.contains(dialect)) {
                found.insert(format!("{file} names {dialect}"));
            }
        }
    }
    let beyond_api = imports["emit"].iter().filter(|used| !USED_BY_EMIT.contains(used));
    found.extend(beyond_api.map(|used| format!("emit looks past api, at {used}")));
    for module in &modules {
        let reached = reachable(&imports, module);
        if reached.contains(module) {
            found.insert(format!("{module} is in an import circle"));
        }
        let later = STAGES.iter().skip_while(|stage| *stage != module).skip(1);
        found.extend(
            later.filter(|it| reached.contains(*it)).map(|it| format!("{module} uses {it}")),
        );
    }
    found.extend(STAGES.iter().filter(|it| !modules.contains(*it)).map(|it| format!("no {it}")));
    found
}

fn reachable<'a>(imports: &BTreeMap<&str, BTreeSet<&'a str>>, from: &'a str) -> BTreeSet<&'a str> {
    let (mut reached, mut pending) = (BTreeSet::new(), vec![from]);
    while let Some(module) = pending.pop() {
        pending.extend(imports.get(module).into_iter().flatten().filter(|it| reached.insert(**it)));
    }
    reached
}

#[test]
fn the_sources_keep_to_their_layers() {
    assert_eq!(breaches(&files()), BTreeSet::new());
}

#[test]
fn each_kind_of_breach_is_found() {
    for (file, text, expected) in [
        ("load/new.rs", "use crate::{graph::Node, resolve::{Rules, uri}};", "load uses resolve"),
        ("shape/new.rs", "fn f() { super::super::emit::run() }", "shape uses emit"),
        ("api/new.rs", "use crate::emit::tokens;", "api uses emit"),
        ("emit/new.rs", "use crate::shape::Schemas;", "emit looks past api, at shape"),
        ("emit/new.rs", "use crate::options::edition::Edition;", "emit looks past api, at options"),
        ("api/new.rs", "struct Names(RefCell<Vec<String>>);", "api/new.rs holds a refcell"),
        ("graph/new.rs", "use crate::name;", "lower uses name"),
        ("diagnostic/new.rs", "use crate::Error;", "diagnostic is in an import circle"),
        ("lower/new.rs", "struct Flags { is_heroku: bool }", "lower/new.rs names heroku"),
        ("emit/new.rs", "const NAME: &str = \"Kruse\";", "emit/new.rs names kruse"),
        ("dialects/drafts/new.rs", "use crate::dialects::kruse;", "the dialect drafts uses kruse"),
    ] {
        let mut files = files();
        files.insert(file.to_owned(), text.to_owned());
        let found = breaches(&files);
        assert!(found.contains(expected), "{text}: {found:#?}");
    }
}
