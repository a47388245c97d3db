//! Guesses a cursor from the names in a request and its response. All names here are words, without
//! case or punctuation.

use schemacast_runtime::Kinds;

use super::outline::{Summary, word};
use super::sides::{Input, List, Member, Sides, TOTALS};
use crate::graph::http::paging::{Advance, Cursor, CursorPlace, Totals, UrlKind, keys_pointer};

/// The parameters that take a token.
const TOKENS: [&str; 12] = [
    "pagetoken",
    "cursor",
    "pagecursor",
    "startcursor",
    "nextpagetoken",
    "nexttoken",
    "nextcursor",
    "continuationtoken",
    "paginationtoken",
    "marker",
    "nextpage",
    "next",
];
/// The parameters that take a token, or the id of the last item so far.
const AFTER: [&str; 4] = ["after", "startingafter", "pageafter", "afterid"];
/// Their twins that lead the other way.
const BEFORE: [&str; 4] = ["before", "endingbefore", "pagebefore", "beforeid"];
/// The parameters that take a number, or a token from a twin of exactly their name.
const POSITIONS: [&str; 2] = ["offset", "page"];

/// The parameters that take the token in the member of their own name.
const CONTINUATIONS: [&str; 2] = ["continuationtoken", "continue"];
/// Other parameters that say where a page starts, and fit no convention.
const STARTS: [&str; 8] = [
    "skip",
    "startindex",
    "startat",
    "pagenumber",
    "pageindex",
    "sinceid",
    "maxid",
    "exclusivestartkey",
];

/// The members that hold a token for any parameter that takes one.
const NEXT_TOKENS: [&str; 4] = ["nextcursor", "nextpagetoken", "nexttoken", "next"];
const LAST_IDS: [&str; 2] = ["lastid", "endcursor"];
const HAS_MORE: [&str; 4] = ["hasmore", "hasnextpage", "hasnext", "istruncated"];
const PAGE_COUNTS: [&str; 4] = ["totalpages", "pagecount", "numpages", "lastpage"];
/// The members that hold a URL by their name.
const NEXT_URLS: [&str; 8] = [
    "nexturl",
    "nextlink",
    "nexturi",
    "nexthref",
    "nextpageurl",
    "nextpagelink",
    "nextpageuri",
    "odatanextlink",
];
/// The members that hold a URL if their schema says so.
const MAYBE_URLS: [&str; 2] = ["next", "nextpage"];

const SCALAR: Kinds = Kinds::STRING.or(Kinds::NUMBER);

/// The cursor that both the request and the response fit.
pub(super) fn cursor(sides: &mut Sides<'_, '_>, list: Option<&List>) -> Option<Cursor> {
    let has_more = has_more(sides);
    let advance = twins(sides, has_more.is_some())
        .or_else(|| has_more.as_ref().and_then(|_| last_item(sides, list)))
        .or_else(|| list.and_then(|_| url(sides)))?;
    let backwards = backwards(sides, &advance);
    Some(Cursor { advance, has_more, backwards })
}

/// For a response that fits no convention: the member by which it says that there is more.
pub(super) fn sign_of_more(sides: &mut Sides<'_, '_>) -> Option<String> {
    let mut names = NEXT_TOKENS.iter().chain(&NEXT_URLS).chain(&MAYBE_URLS);
    // A number there may be the 0 or -1 of a last page.
    has_more(sides)
        .or_else(|| Some(names.find_map(|name| sides.output(name, Kinds::STRING))?.pointer))
}

/// The parameter by which a request says where in a list to start.
pub(super) fn position(sides: &mut Sides<'_, '_>) -> Option<Input> {
    let names = POSITIONS.iter().rev().chain(&TOKENS).chain(&AFTER).chain(&BEFORE);
    let mut names = names.chain(&CONTINUATIONS).chain(&STARTS);
    names.find_map(|name| sides.input(name))
}

/// For a list that fits no convention: what shows that it is not whole.
pub(super) fn totals(sides: &mut Sides<'_, '_>, position: Input, list: &List) -> Totals {
    let mut count = |names: &[&str]| {
        Some(names.iter().find_map(|name| sides.output(name, Kinds::NUMBER))?.pointer)
    };
    let is_page = ["page", "pagenumber"].contains(&&*word(position.place.name()));
    Totals {
        first: position.summary.start.unwrap_or(u64::from(is_page)),
        place: position.place,
        items: list.pointer.clone(),
        item_count: count(&TOTALS),
        page_count: count(&PAGE_COUNTS),
    }
}

/// The parameter that leads the other way, if the cursor is one that comes after an item.
pub(super) fn backwards(sides: &mut Sides<'_, '_>, advance: &Advance) -> Option<CursorPlace> {
    let Advance::Token { place, .. } = advance else { return None };
    let name = word(place.name().rsplit('/').next()?);
    let mut twins = BEFORE.iter().filter(|_| AFTER.contains(&&*name));
    Some(twins.find_map(|name| sides.input(name))?.place)
}

fn has_more(sides: &mut Sides<'_, '_>) -> Option<String> {
    Some(HAS_MORE.iter().find_map(|name| sides.output(name, Kinds::BOOLEAN))?.pointer)
}

/// A parameter with its `next_…` twin, or else one for a token with any member for a token.
///
/// A member of the parameter's own name may only repeat it, so it needs `has_more` beside it.
fn twins(sides: &mut Sides<'_, '_>, has_more: bool) -> Option<Advance> {
    let mut pair = |parameter: &str, member: Option<&str>| {
        let input = sides.input(parameter)?;
        let twin = format!("next{}", parameter.trim_start_matches("next"));
        let Member { pointer, summary } = sides.output(member.unwrap_or(&twin), SCALAR)?;
        fits(summary, &input).then(|| Advance::Token { place: input.place, next: vec![pointer] })
    };
    let mut opaque = TOKENS.iter().chain(&AFTER);
    (opaque.clone().chain(&POSITIONS).find_map(|parameter| pair(parameter, None)))
        .or_else(|| CONTINUATIONS.iter().find_map(|name| pair(name, Some(name))))
        .or_else(|| {
            opaque.find_map(|parameter| {
                NEXT_TOKENS.iter().find_map(|member| pair(parameter, Some(member)))
            })
        })
        .or_else(|| TOKENS.iter().filter(|_| has_more).find_map(|name| pair(name, Some(name))))
}

/// `after` with the response's `last_id`, or else with the `id` of its last item.
fn last_item(sides: &mut Sides<'_, '_>, list: Option<&List>) -> Option<Advance> {
    let input = AFTER.iter().find_map(|name| sides.input(name))?;
    let last_id = LAST_IDS.iter().find_map(|name| Some((*name, sides.output(name, SCALAR)?)));
    // A cursor that is not an id has no stand-in.
    let list = list.filter(|_| last_id.as_ref().is_none_or(|(name, _)| *name == "lastid"));
    let own_id = list.and_then(|list| {
        let item = sides.outlines.outline(&list.items);
        let (key, schemas) = item.named("id")?;
        let pointer = format!("{}{}", list.pointer, keys_pointer(["-1", key]));
        Some(Member { pointer, summary: sides.outlines.summary(schemas) })
    });
    let ids = last_id.map(|(_, member)| member).into_iter().chain(own_id);
    let next = Vec::from_iter(ids.filter(|id| fits(id.summary, &input)).map(|id| id.pointer));
    (!next.is_empty()).then_some(Advance::Token { place: input.place, next })
}

/// A thing may link to the next thing, and a `POST` to what the user is to do next.
fn url(sides: &mut Sides<'_, '_>) -> Option<Advance> {
    if sides.link.method != "GET" || sides.is_thing() {
        return None;
    }
    let by_name = NEXT_URLS.iter().find_map(|name| sides.output(name, Kinds::STRING));
    let member = by_name.or_else(|| {
        let mut members = MAYBE_URLS.iter().filter_map(|name| sides.output(name, Kinds::STRING));
        members.find(|member| member.summary.is_url)
    })?;
    Some(Advance::Url(UrlKind::Same, member.pointer))
}

/// Whether a value of the response can be sent as `input`.
fn fits(value: Summary, input: &Input) -> bool {
    let is_text =
        !matches!(input.place, CursorPlace::Json(_)) && input.summary.may_be(Kinds::STRING);
    let has_kind = is_text || value.kinds.is_empty() || input.summary.may_be(value.kinds);
    has_kind && (!value.is_url || input.summary.is_url)
}
