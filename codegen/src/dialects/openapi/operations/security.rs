//! The security schemes of a description, and which of them an operation asks for.

use std::rc::Rc;

use foldhash::HashMap;

use super::contract::advise;
use super::object::{Object, follow};
use crate::diagnostic::quoted;
use crate::graph::http::{Credential, Requirement, SchemeKind, SecurityScheme};
use crate::lower::Lowering;
use crate::resolve::Location;

/// What one description says of security.
pub(super) struct Security {
    root: Object,
    /// Those that it declares, in order.
    schemes: Vec<Rc<SecurityScheme>>,
    by_name: HashMap<String, Rc<SecurityScheme>>,
    /// The `security` of each object that has been read.
    requirements: HashMap<Location, Rc<[Requirement]>>,
}

impl Security {
    pub(super) fn read(lowering: &mut Lowering, root: &Object) -> Self {
        let components =
            root.get("components").and_then(|table| readable(lowering, table, "`components`"));
        let table = components.and_then(|components| components.get("securitySchemes"));
        let table = table.or_else(|| root.get("securityDefinitions"));
        let table =
            table.and_then(|table| readable(lowering, table, "a table of security schemes"));
        let declared = table.iter().flat_map(Object::members);
        let schemes =
            Vec::from_iter(declared.map(|(name, object)| Rc::new(scheme(lowering, name, object))));
        let by_name =
            schemes.iter().map(|scheme| (scheme.name.clone(), Rc::clone(scheme))).collect();
        Self { root: root.clone(), schemes, by_name, requirements: HashMap::default() }
    }

    pub(super) fn schemes(&self) -> Vec<Rc<SecurityScheme>> {
        self.schemes.clone()
    }

    /// The operation's own `security`, or else the description's.
    pub(super) fn of_operation(
        &mut self,
        lowering: &mut Lowering,
        operation: &Object,
    ) -> Option<Rc<[Requirement]>> {
        let has_list =
            |holder: &&Object| holder.get("security").is_some_and(|list| list.json().is_array());
        let holder = [operation, &self.root].into_iter().find(has_list)?;
        if let Some(known) = self.requirements.get(&holder.at) {
            return Some(Rc::clone(known));
        }
        let listed = holder.items("security");
        let requirements: Rc<[_]> =
            listed.iter().map(|one| self.requirement(lowering, one)).collect();
        self.requirements.insert(holder.at, Rc::clone(&requirements));
        Some(requirements)
    }

    fn requirement(&self, lowering: &mut Lowering, requirement: &Object) -> Requirement {
        // It must not be taken for one that lets anyone in.
        if !requirement.json().is_object() {
            advise(lowering, requirement.problem("a security requirement must be an object"));
            let name = requirement.json().as_str().unwrap_or_default();
            let scheme = self.by_name.get(name).cloned().unwrap_or_else(|| Rc::new(unknown(name)));
            return vec![Credential { scheme, scopes: Vec::new() }];
        }
        let credentials = requirement.members().map(|(name, scopes)| {
            let scheme = self.by_name.get(name).cloned().unwrap_or_else(|| {
                let problem =
                    scopes.problem(format!("no security scheme is named {}", quoted(name)));
                advise(lowering, problem.help("declare it, or correct the name"));
                Rc::new(unknown(name))
            });
            Credential { scheme, scopes: requirement.texts(name).map(str::to_owned).collect() }
        });
        credentials.collect()
    }
}

/// The object itself, or the one that it refers to.
fn readable(lowering: &mut Lowering, object: Object, what: &str) -> Option<Object> {
    match follow(lowering, object, what) {
        Ok(followed) => Some(followed.target),
        Err(problem) => {
            advise(lowering, problem);
            None
        }
    }
}

fn scheme(lowering: &mut Lowering, name: &str, object: Object) -> SecurityScheme {
    let Some(object) = readable(lowering, object, "a security scheme") else {
        return unknown(name);
    };
    let kind = kind(&object).unwrap_or_else(|| {
        let problem =
            object.problem(format!("the security scheme {} is of no known kind", quoted(name)));
        let help = "give it a `type`, with `in` and `name` for `apiKey`, or `scheme` for `http`";
        advise(lowering, problem.help(help));
        SchemeKind::Unknown
    });
    SecurityScheme { name: name.to_owned(), description: object.prose("description"), kind }
}

fn kind(scheme: &Object) -> Option<SchemeKind> {
    Some(match scheme.text("type")? {
        "apiKey" => match scheme.text("in")? {
            "header" => SchemeKind::KeyInHeader(scheme.prose("name")?),
            "query" => SchemeKind::KeyInQuery(scheme.prose("name")?),
            "cookie" => SchemeKind::KeyInCookie(scheme.prose("name")?),
            _ => return None,
        },
        "http" => SchemeKind::Http(scheme.prose("scheme")?.to_ascii_lowercase()),
        // Swagger's name for it.
        "basic" => SchemeKind::Http("basic".to_owned()),
        "oauth2" => SchemeKind::OAuth2,
        "openIdConnect" => SchemeKind::OpenIdConnect,
        "mutualTLS" => SchemeKind::MutualTls,
        _ => return None,
    })
}

fn unknown(name: &str) -> SecurityScheme {
    SecurityScheme { name: name.to_owned(), description: None, kind: SchemeKind::Unknown }
}
