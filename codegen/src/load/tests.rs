use serde_json::{Value, json};

use super::*;

/// The value, and every diagnostic as `line:column message (help)`.
fn parse(name: &str, bytes: impl Into<Vec<u8>>) -> (Option<Value>, Vec<String>) {
    let (mut sources, mut problems) = (Sources::default(), Problems::default());
    let tree = sources.parse(Path::new(name), bytes.into(), &mut problems);
    let shown = problems.errors.iter().chain(&problems.warnings).map(|problem| {
        let it = sources.diagnose(problem, Severity::Error);
        format!(
            "{}:{} {} ({})",
            it.line().unwrap(),
            it.column().unwrap(),
            it.message(),
            it.help().unwrap_or("")
        )
    });
    (tree.and_then(|tree| tree.root().to_value()), shown.collect())
}

#[track_caller]
fn reads(name: &str, bytes: impl Into<Vec<u8>>, expected: &Value) {
    assert_eq!(parse(name, bytes), (Some(expected.clone()), Vec::new()));
}

#[track_caller]
fn refuses(name: &str, bytes: impl Into<Vec<u8>>, expected: &str) {
    let (value, problems) = parse(name, bytes);
    assert!(value.is_none() && problems[0].contains(expected), "{problems:?}");
}

#[test]
fn unicode_encodings_and_line_ends_give_the_same_value() {
    let expected = json!({"title": "café 🙂\n"});
    let files =
        [("a.json", "{\n\"title\": \"café 🙂\\n\"\n}\n"), ("a.yaml", "# A\ntitle: |\n  café 🙂\n")];
    for (name, text) in files {
        for text in [
            text.to_owned(),
            text.replace('\n', "\r\n"),
            text.replace('\n', "\r"),
            format!("\u{feff}{text}"),
        ] {
            reads(name, &*text, &expected);
            for unit in [u16::to_le_bytes, u16::to_be_bytes] {
                reads(name, text.encode_utf16().flat_map(unit).collect::<Vec<_>>(), &expected);
            }
            for unit in [u32::to_le_bytes, u32::to_be_bytes] {
                reads(
                    name,
                    text.chars().map(u32::from).flat_map(unit).collect::<Vec<_>>(),
                    &expected,
                );
            }
        }
    }
}

#[test]
fn text_that_is_not_unicode_is_refused_at_its_place() {
    refuses(
        "a.json",
        *b"{\n\"title\": \"caf\xE9\"}",
        "2:14 byte 0xE9 is not UTF-8: the file may be in a legacy code page",
    );
    refuses("a.json", *b"\xFF\xFE{\0\0\xD8}\0", "1:2 the file starts as UTF-16");
}

#[test]
fn the_extension_or_else_the_text_tells_the_syntax() {
    for (name, text) in
        [("A.JSON", "{\"a\": 1}"), ("A.YML", "a: 1"), ("a", "a: 1"), ("a.txt", "// A\n{\"a\": 1}")]
    {
        reads(name, text, &json!({"a": 1}));
    }
    refuses("a", "{\"a\": ture}", "expected a value, found `ture`");
    refuses("a.json", "a: 1", "if the file is YAML");
}

#[test]
fn json_may_have_comments_and_trailing_commas() {
    let text = "// A\n{/* b */ \"a\": [1, \"// c /* d */\",], // e\n}/**/";
    reads("a.json", text, &json!({"a": [1, "// c /* d */"]}));
}

#[test]
fn json_values_are_exact() {
    let text = r#"[18446744073709551615, -9223372036854775808, 0.1, 1e2, "\u00e9\ud83d\ude42\/\b\u0000", null]"#;
    reads("a.json", text, &serde_json::from_str(text).unwrap());
}

#[test]
fn bad_json_is_refused_at_its_place() {
    for (text, expected) in [
        (" // A", "the file is empty"),
        ("{\"a\": 1\n \"b\": 2}", "2:2 invalid JSON: expected `,` or `}`"),
        ("{'a': 1}", "use straight double quotes"),
        ("[01]", "1:2 invalid JSON: expected a value, found `01`"),
        ("[NaN]", "expected a value"),
        ("[1,,]", "1:4"),
        ("[\"a\n\"]", "1:2 invalid JSON: this string does not end"),
        ("\"\\d\"", "a backslash is written"),
        ("{} }", "expected the end of the file"),
        ("{\"a\":", "found the end of the file"),
        ("{} /* a", "this comment has no end"),
    ] {
        refuses("a.json", text, expected);
    }
}

#[test]
fn a_duplicate_key_is_named_and_the_last_value_counts() {
    for (name, text) in [("a.json", "{\"a\": 1,\n\"a\": 2}"), ("a.yaml", "a: 1\na: 2")] {
        let (value, problems) = parse(name, text);
        assert_eq!(value, Some(json!({"a": 2})));
        assert_eq!(problems, ["2:1 duplicate key `a` (the last value is used; remove the others)"]);
    }
}

#[test]
fn yaml_is_read_by_the_core_schema_of_1_2() {
    let text = "on: no\n200: [~, True, 0x1F, 0o17, 010, 1.50, 2020-01-01, '1', !!str 2, 1_000]\n1.10: y\nnull:";
    let values = json!([null, true, 31, 15, 10, 1.5, "2020-01-01", "1", "2", "1_000"]);
    reads("a.yaml", text, &json!({"on": "no", "200": values, "1.10": "y", "null": null}));
}

#[test]
fn yaml_anchors_and_merge_keys_work() {
    let text =
        "a: &a {x: 1, y: 1}\nb: &b {y: 2, z: &z 2}\nc: {x: 3, <<: [*a, *b]}\nd: [*z, {'<<': *a}]";
    let (value, _) = parse("a.yaml", text);
    let value = value.unwrap();
    assert_eq!(value["c"], json!({"x": 3, "y": 1, "z": 2}));
    assert_eq!(value["d"], json!([2, {"<<": {"x": 1, "y": 1}}]));
}

#[test]
fn several_documents_are_an_array() {
    reads("a.yaml", "%YAML 1.2\n---\na: 1\n...\n---\n", &json!({"a": 1}));
    let both = json!([{"a": 1}, {"b": 2}]);
    reads("a.yaml", "---\n# none\n---\na: 1\n---\n---\nb: 2\n---\n", &both);
    reads("a.json", "{\"a\": 1}\n{\"b\": 2}\n", &both);
    refuses("a.yaml", "a: 1\n---\nb: c: d", "3:5 invalid YAML");
    let (_, warnings) = parse("a.yaml", "a: 1\na: 2\n---\nb: 2");
    assert!(matches!(&warnings[..], [only] if only.starts_with("2:1 duplicate")), "{warnings:?}");
}

#[test]
fn bad_yaml_is_refused_at_its_place() {
    for (text, expected) in [
        ("é: 1\nb: c: d", "2:5 invalid YAML"),
        ("a: !include b.yaml", "unknown YAML tag `!include`"),
        ("a: !!int b", "does not fit its tag"),
        ("[a]: 1", "a key must be a name"),
        ("a: &a [*a]", "this alias is inside the value that it names"),
        ("a: *b", "invalid YAML"),
        ("<<: 1", "`<<` merges a mapping"),
        ("a: \"\\d\"", "use single quotes"),
        ("a: b: c", "quote text that holds `: `"),
        ("a:\n  b: 1\n\tc: 2", "tab"),
    ] {
        refuses("a.yaml", text, expected);
    }
}

#[test]
fn what_other_programs_left_in_a_file_is_named() {
    for (name, text, expected) in [
        ("a.json", "```json\n{}\n```", "a Markdown code fence"),
        ("a.yaml", "```yaml\na: 1\n```", "a Markdown code fence"),
        ("a.json", "{\n<<<<<<< HEAD\n}", "a merge conflict"),
        ("a.yaml", "a: 1\n<<<<<<< HEAD\nb: 1", "a merge conflict"),
        ("a.json", "<!DOCTYPE html>", "a web page"),
        ("a.json", "version https://git-lfs.github.com/spec/v1", "a Git LFS pointer"),
        ("a.json", "{\"a\":\u{a0}1}", "U+00A0 is not a plain space"),
        ("a.yaml", "a: 1\nb:\u{a0}2\nc: 3", "U+00A0 is not a plain space"),
    ] {
        refuses(name, text, expected);
    }
}

#[test]
fn yaml_that_does_not_mean_what_it_shows_gets_a_warning() {
    for (text, expected) in [
        (
            "a:\n\u{a0}\u{a0}b: 1",
            "2:1 an invisible character is read as a part of this key (U+00A0",
        ),
        ("a\u{200b}: 1", "1:1 an invisible character is read as a part of this key (U+200B"),
        ("a: \u{a0}1", "1:4 an invisible character is read as a part of this value"),
        ("- a:\u{a0}1", "1:3 an invisible character"),
        ("a: [“b”]", "1:5 a pair of curly quotes"),
        ("{a:1}", "1:2 a `:` with no space after it"),
        ("{a: 1, // A\n b: 2}", "a comment in YAML starts with `#`"),
    ] {
        let (_, problems) = parse("a.yaml", text);
        assert!(problems.len() == 1 && problems[0].contains(expected), "{text}: {problems:?}");
    }
    let text = "'\u{a0}a': Prix\u{a0}:\u{a0}“bas”\nb: {c:d: 1}";
    reads("a.yaml", text, &json!({"\u{a0}a": "Prix\u{a0}:\u{a0}“bas”", "b": {"c:d": 1}}));
}

#[test]
fn nesting_has_a_limit() {
    let nested = |depth: usize| "[".repeat(depth) + &"]".repeat(depth);
    assert!(parse("a.json", nested(256)).0.is_some());
    assert!(parse("a.yaml", nested(256)).0.is_some());
    assert!(parse("a.yaml", "- ".repeat(256)).0.is_some());
    refuses("a.json", nested(100_000), "1:257 nesting is deeper than the limit of 256");
    refuses("a.yaml", nested(100_000), "1:257 nesting is deeper than the limit of 256");
    refuses("a.yaml", "- ".repeat(100_000), "nesting is deeper than the limit of 256");
    let aliased = (0..300).map(|at| format!("- &a{} [*a{at}]\n", at + 1));
    refuses("a.yaml", format!("- &a0 []\n{}", aliased.collect::<String>()), "nesting is deeper");
}

#[test]
fn alias_growth_has_a_limit() {
    for form in ["[*a, *a]", "{<<: [*a, *a], x: *a, y: *a}"] {
        let levels = (0..40)
            .map(|at| format!("- &a{} {}\n", at + 1, form.replace("*a", &format!("*a{at}"))));
        let text = format!("- &a0 {{k: {}}}\n{}", "x".repeat(10_000), levels.collect::<String>());
        refuses("a.yaml", text, "aliases and merges expand to more than the limit of 64 MiB");
    }
}

#[test]
fn merges_inside_merges_have_the_same_limit() {
    let keys: String = (0..10_000).map(|at| format!("k{at}: 0, ")).collect();
    let text = format!("{}{{{keys}}}{}", "{<<: ".repeat(200), "}".repeat(200));
    refuses("a.yaml", text, "aliases and merges expand to more than the limit of 64 MiB");
}

#[test]
fn keys_and_files_have_limits() {
    refuses(
        "a.json",
        format!("{{\"{}\": 1}}", "k".repeat(20_000)),
        "longer than the limit of 16 KiB",
    );
    let error = read_to_limit(io::repeat(b' '), u64::MAX).unwrap_err();
    assert_eq!(error.to_string(), "it is larger than the limit of 64 MiB");
}

#[test]
fn a_comment_with_no_space_before_it_says_to_add_one() {
    for value in ["'x'", "\"x\"", "[x]", "{b: x}", "[x,", "|"] {
        refuses("a.yaml", format!("a: {value}# note\n"), "(add a space before the `#`)");
    }
}
