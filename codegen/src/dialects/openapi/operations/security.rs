//! The security schemes of a description, and which of them an operation asks for.

use std::rc::Rc;

use foldhash::HashMap;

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
        let mut known = HashMap::default();
        let schemes = Vec::from_iter(
            declared.map(|(name, object)| Rc::new(scheme(lowering, name, object, &mut known))),
        );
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
            lowering.resolver.warn(requirement.problem("a security requirement must be an object"));
            let name = &requirement.json().to_text().unwrap_or_else(|| "?".to_owned());
            let scheme = self.by_name.get(name).cloned().unwrap_or_else(|| Rc::new(unknown(name)));
            return vec![Credential { scheme, scopes: Vec::new() }];
        }
        let credentials = requirement.members().map(|(name, scopes)| {
            let scheme = self.by_name.get(name).cloned().unwrap_or_else(|| {
                let problem =
                    scopes.problem(format!("no security scheme is named {}", quoted(name)));
                lowering.resolver.warn(problem.help("declare it, or correct the name"));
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
            lowering.resolver.warn(problem);
            None
        }
    }
}

/// `known` has the scheme that was first read from each object, since many names may refer to one.
fn scheme(
    lowering: &mut Lowering,
    name: &str,
    object: Object,
    known: &mut HashMap<Location, SecurityScheme>,
) -> SecurityScheme {
    let Some(object) = readable(lowering, object, "a security scheme") else {
        return unknown(name);
    };
    let first = known.entry(object.at).or_insert_with(|| {
        let kind = kind(&object).unwrap_or_else(|| {
            let message = format!("the security scheme {} is of no known kind", quoted(name));
            let help =
                "give it a `type`, with `in` and `name` for `apiKey`, or `scheme` for `http`";
            lowering.resolver.warn(object.problem(message).help(help));
            SchemeKind::Unknown
        });
        SecurityScheme {
            description: object.shared_description(),
            kind: Rc::new(kind),
            ..unknown(name)
        }
    });
    SecurityScheme {
        name: name.to_owned(),
        description: first.description.clone(),
        kind: Rc::clone(&first.kind),
    }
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
    SecurityScheme { name: name.to_owned(), description: None, kind: Rc::new(SchemeKind::Unknown) }
}
