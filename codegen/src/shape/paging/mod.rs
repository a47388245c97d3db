//! Decides how each operation pages: as it is [`declared`], or else by the [`conventions`].

mod conventions;
mod declared;
mod outline;
mod sides;

use self::outline::{Outlines, word};
use self::sides::{List, Sides};
use crate::diagnostic::{Problem, Problems, quoted};
use crate::graph::http::paging::{Advance, Cursor, PagingHint, ignored_extension};
use crate::graph::{Graph, Link};

/// The most headers of one response among which `Link` is looked for.
const MAX_HEADERS: usize = 256;

/// How an operation pages, beyond the headers that any response may have.
#[derive(Debug, Default)]
pub(crate) struct Paging {
    /// The JSON Pointer of the list's items in a response.
    pub(crate) items: Option<String>,
    pub(crate) cursor: Option<Cursor>,
}

/// One for each link. With `lints`, it warns of those that look paged but fit no convention.
pub(super) fn run(graph: &Graph, lints: bool, problems: &mut Problems) -> Vec<Paging> {
    let mut outlines = Outlines::new(graph);
    let has_links = declares_link_header(graph);
    let paging_of = |link| {
        let mut sides = Sides::new(link, &mut outlines);
        let is_refused = match &link.paging {
            PagingHint::Off => return Paging::default(),
            PagingHint::Absent => false,
            PagingHint::Refused => true,
            PagingHint::Declared(declared) => {
                match declared::paging(&mut sides, declared, problems) {
                    Ok(paging) => return paging,
                    Err(why) => problems.warn(ignored_extension(&declared.origin, &why)),
                }
                true
            }
        };
        let (mut paging, doubt) = guess(&mut sides, has_links);
        if is_refused && paging.cursor.is_none() {
            paging.items = None;
        } else if let Some(doubt) = doubt.filter(|_| lints && !is_refused) {
            problems.warn(unfit(link, &doubt));
        }
        paging
    };
    graph.links.iter().map(paging_of).collect()
}

/// Also says what makes the operation look paged, if it fits no convention. `has_links` if the API is
/// known to send `Link`.
fn guess(sides: &mut Sides<'_, '_>, has_links: bool) -> (Paging, Option<String>) {
    let list = sides.list();
    let method = sides.link.method.as_str();
    let is_read = matches!(method, "GET" | "QUERY");
    let items_if = |is_known: &dyn Fn(&List) -> bool| {
        list.as_ref().filter(|list| is_known(list)).map(|list| list.pointer.clone())
    };
    let is_whole_body = |list: &List| list.pointer.is_empty();
    if !(is_read || method == "POST") || !sides.has_array() {
        return (Paging { items: items_if(&is_whole_body), cursor: None }, None);
    }
    if let Some(cursor) = conventions::cursor(sides, list.as_ref()) {
        return (Paging { items: items_if(&|_| true), cursor: Some(cursor) }, None);
    }
    let is_thing = sides.is_thing();
    let position = conventions::position(sides).filter(|_| is_read && !is_thing);
    let is_list = is_read && !is_thing || list.as_ref().is_some_and(|list| list.is_plain);
    if let Some(sign) = conventions::sign_of_more(sides).filter(|_| is_list) {
        let doubt = format!("its response has {}", quoted(&sign));
        let cursor = Some(Cursor::new(Advance::Unusable(sign)));
        return (Paging { items: items_if(&|_| true), cursor }, Some(doubt));
    }
    let Some(position) = position else {
        let items = items_if(&|list| is_whole_body(list) || is_read && list.is_plain);
        return (Paging { items, cursor: None }, None);
    };
    if has_links {
        return (Paging { items: items_if(&|_| true), cursor: None }, None);
    }
    // `Link` is usual with page numbers, declared or not. Without it, `items` would end after one page.
    let items = items_if(&|_| word(position.place.name()) == "page");
    let doubt = format!("it takes {}", quoted(position.place.name()));
    let totals = list.map(|list| conventions::totals(sides, position, &list));
    (Paging { items, cursor: totals.map(Advance::ByHeaders).map(Cursor::new) }, Some(doubt))
}

/// A description that declares `Link` at all often leaves it out of some operations.
fn declares_link_header(graph: &Graph) -> bool {
    let responses = graph.contracts.iter().flat_map(|contract| &contract.responses);
    let mut headers = responses.flat_map(|response| response.headers.iter().take(MAX_HEADERS));
    headers.any(|header| header.name.eq_ignore_ascii_case("link"))
}

fn unfit(link: &Link, doubt: &str) -> Problem {
    let message = format!(
        "the operation {} looks paged, as {doubt}, but fits no convention",
        quoted(&link.title)
    );
    Problem::at(&link.origin, message).help(
        "only a `Link` or `Next-Range` header can lead to its next page: say how it pages with \
         `x-schemacast-pagination`",
    )
}
