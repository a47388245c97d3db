use schemacast_runtime::Framing::{self, JsonLines, JsonSequence, ServerSent};

use super::{Fault, Item, Parser, Resumption};

const LIMIT: usize = 16;

fn show(parsed: Result<Item, Fault>) -> String {
    match parsed {
        Ok(item) => {
            let name = item.name.map(|name| format!("{name}=")).unwrap_or_default();
            let id = item.id.map(|id| format!("#{id}")).unwrap_or_default();
            format!("{name}{}{id}", String::from_utf8_lossy(&item.data))
        }
        Err(fault) => format!("{fault:?}"),
    }
}

fn parse<'a>(framing: Framing, chunks: impl IntoIterator<Item = &'a [u8]>) -> Vec<String> {
    let mut parser = Parser::new(framing, LIMIT, Resumption::default());
    let mut all = Vec::new();
    for mut chunk in chunks {
        while let Some(parsed) = parser.next(&mut chunk) {
            let is_last = parsed == Err(Fault::TooLarge);
            all.push(show(parsed));
            if is_last {
                return all;
            }
        }
    }
    all.extend(parser.finish().map(show));
    all
}

#[track_caller]
fn check(framing: Framing, stream: impl AsRef<[u8]>, expected: &[&str]) {
    let stream = stream.as_ref();
    assert_eq!(parse(framing, stream.chunks(1)), expected);
    for at in 0..=stream.len() {
        assert_eq!(parse(framing, [&stream[..at], &stream[at..]]), expected, "split at {at}");
    }
}

#[test]
fn a_line_of_an_event_has_any_of_three_ends() {
    check(ServerSent, "data: a\r\ndata:b\rdata:  é\n\r\ndata: c\r\r", &["a\nb\n é", "c"]);
    check(ServerSent, "data\n\ndata\ndata\n\n", &["", "\n"]);
}

#[test]
fn only_the_first_byte_order_mark_is_dropped() {
    check(ServerSent, "\u{feff}data: a\n\n\u{feff}data: b\n\n", &["a"]);
    check(ServerSent, b"\xef\xbbdata: a\n\ndata: \xff\n\n", &["\u{fffd}"]);
    check(JsonLines, "\u{feff}1\n", &["1"]);
    check(JsonLines, b"\xef", &["\u{fffd}"]);
}

#[test]
fn a_name_lasts_for_one_event_and_an_id_until_the_next() {
    let stream = "event: x\nid: 1\ndata: a\n\n: note\nDATA: no\ndata: b\n\nevent: y\nid: 2\n\n\
                  id: \0\ndata: c\n\nid\ndata: d\n\n";
    check(ServerSent, stream, &["x=a#1", "b#1", "c#2", "d"]);
}

#[test]
fn a_new_connection_has_the_last_whole_id_and_the_last_valid_wait() {
    let mut parser = Parser::new(ServerSent, LIMIT, Resumption::default());
    assert_eq!(parser.next(&mut &b"id: 1\nretry: 25\n\nretry: +7\nretry:\nid: 2\n"[..]), None);
    let expected = Resumption { last_id: Some("1".into()), retry: Some(25), is_done: false };
    assert_eq!(parser.resumption(), Some(&expected));
}

#[test]
fn done_ends_the_events() {
    for end in ["", "\n", "\n\n", "\n\ndata: b\n\ndata: c"] {
        check(ServerSent, format!("data: a\n\ndata: [DONE]{end}"), &["a"]);
    }
}

#[test]
fn an_end_within_an_event_is_a_fault() {
    for rest in ["d", "data: b", "data: b\r\n", "event: x\n", "id: 1\n: note"] {
        check(ServerSent, format!("data: a\n\n{rest}"), &["a", "Cut"]);
    }
    check(ServerSent, "data: a\n\nretry: 1\n: note\n: no", &["a"]);
}

#[test]
fn the_limit_is_for_each_item() {
    let most = "1".repeat(LIMIT);
    check(ServerSent, format!("data: {most}\n\n").repeat(2), &[&most, &most]);
    check(ServerSent, format!("data: {most}1\n\n"), &["TooLarge"]);
    check(ServerSent, "data\n".repeat(LIMIT + 2), &["TooLarge"]);
    check(ServerSent, format!(":{most}{most}"), &["TooLarge"]);
    check(JsonLines, format!("{most}\n{most}\n{most}1"), &[&most, &most, "TooLarge"]);
    check(JsonSequence, format!("\x1e[{}", "\n".repeat(LIMIT)), &["TooLarge"]);
}

#[test]
fn the_last_line_of_json_needs_no_end_if_it_is_whole() {
    check(JsonLines, "{}\r\n\n \n[\n7", &["{}\r", "[", "7"]);
    check(JsonLines, r#"{"a":"\"{"}"#, &[r#"{"a":"\"{"}"#]);
    check(JsonLines, r#"{"a":"}"#, &["Cut"]);
    check(JsonLines, "[[1]", &["Cut"]);
}

#[test]
fn an_item_of_a_sequence_may_have_several_lines() {
    check(
        JsonSequence,
        "\x1e[\n1\n]\n\x1e\x1e2\n\x1e{}\x1e\"a\"",
        &["[\n1\n]", "2", "{}", "\"a\""],
    );
    check(JsonSequence, "\x1e[1\n\x1e12\x1e3\n\x1e4", &["Truncated", "Truncated", "3", "Cut"]);
}

#[test]
fn an_item_needs_no_byte_after_its_end() {
    for (framing, stream) in
        [(ServerSent, "data: 1\r\r"), (JsonLines, "1\n"), (JsonSequence, "\x1e1\n")]
    {
        let mut parser = Parser::new(framing, LIMIT, Resumption::default());
        assert_eq!(parser.next(&mut stream.as_bytes()).map(show).as_deref(), Some("1"));
    }
}
