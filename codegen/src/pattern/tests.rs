use regress::backends::{PikeVMExecutor, find};
use schemacast_runtime::Format;

use super::*;
use crate::support::random::Random;

/// Checks the compiled form, and the engine that generated code falls back to.
#[track_caller]
fn check(source: &str, matching: &[&str], others: &[&str]) {
    let (compiled, lazy) = (compile(source).unwrap(), Pattern::lazy(source));
    for (texts, expected) in [(matching, true), (others, false)] {
        for text in texts {
            assert_eq!(compiled.matcher().verdict(text), Some(expected), "{source} on {text:?}");
            assert_eq!(lazy.is_match(text), expected, "lazy {source} on {text:?}");
        }
    }
}

fn constructor(source: &str) -> &'static str {
    match compile(source).unwrap().table().map(|(table, _)| &table.cells) {
        Some(super::Cells::Narrow(_)) => "table",
        Some(super::Cells::Wide(_)) => "wide_table",
        None => "lazy",
    }
}

#[test]
fn patterns_have_ecma_meaning() {
    check("b+", &["abc"], &["", "B"]);
    check(r"^\d\w$", &["1_"], &["٣a", "1é", "1a\n"]);
    check(r"^\s+$", &["\u{feff}\u{a0}\u{2029}\x0b"], &["\u{85}", "\u{200b}"]);
    check("^.$", &["🦀", "\u{85}"], &["\r", "\u{2028}"]);
    check(r"^\ud83e\udd80\u{1F980}\cJ\0$", &["🦀🦀\n\0"], &["🦀"]);
    check(r"^\p{Lu}\P{L}[\p{sc=Greek}\d]$", &["É-λ", "A17"], &["é-λ", "AAλ", "A-a"]);
    check(r"\bin\B", &["an ink", "éink"], &["in", "pink"]);
    check("^(?i:k[^s])(?s:.)(?m:$)", &["\u{212a}a\n", "Ka.\nb"], &["kſ.", "ka.b"]);
    check("^(?!x-)(?=.*[0-9]).+(?<!-)$", &["a1", "x1"], &["x-1", "ab", "1-"]);
    check(r#"^(?<q>['"]).*\k<q>$"#, &["'a'"], &["'a\""]);
    check(r"^()\1(?:(?:a*?|){2,})*?$", &["aa"], &["ab"]);
    check(r"^(?:(?<n>a)|(?<n>b))\k<n>$", &["aa", "bb"], &["ab", "b"]);
}

#[test]
fn back_references_follow_ecma_262() {
    // A group that has not matched, or not in this round, stands for nothing.
    check(r"^(?:(a)|b)*\1$", &["ab", "baa", ""], &["a", "aba"]);
    check(r"^\1(a\1)$", &["a"], &["aa"]);
    // A lookahead keeps its first way. A lookbehind reads from right to left.
    check(r"^(?=(a+))a*b\1$", &["aabaa"], &["aaba"]);
    check(r"^(?!(a)b)\1a.$", &["aa"], &["ab", "aaa"]);
    check(r"(?<=^\1(\w\w))!", &["abab!"], &["abba!", "ab!"]);
    check(r"^(a*)+?\1b$", &["b", "aab"], &["aa"]);
    check(r"^(.)(?i:\1)$", &["éÉ", "ςΣ", "k\u{212a}"], &["ıI", "ab"]);
}

#[test]
fn backtracking_gives_up_rather_than_take_more_than_linear_time() {
    let verdict = |source, text: &str| Pattern::lazy(source).verdict(text);
    assert_eq!(verdict(r"^(a+)+\1$", "aaaaaaaa!"), Some(false));
    assert_eq!(verdict(r"^(a+)+\1$", &("a".repeat(100) + "!")), None);
    assert_eq!(verdict(r"^(?:(){99}a)*\1$", &"a".repeat(1000)), None);

    let long = "word ".repeat(20_000);
    assert_eq!(verdict(r#"^(['"]).*\1$"#, &format!("'{long}'")), Some(true));
    assert_eq!(verdict(r#"^(['"]).*\1$"#, &format!("'{long}")), Some(false));
    assert_eq!(verdict(r"(\w+)-\1", &long), Some(false));
    assert_eq!(verdict(r"(.).*\1", &String::from_iter('\u{100}'..'\u{300}')), Some(false));
}

#[test]
fn loose_spellings_are_read_as_browsers_read_them() {
    check(r"^\_\-[\w-.]{x}]$", &["_--{x}]", "_-.{x}]"], &["_-a"]);
    check(r"^\101\8\c[\c1]\xg$", &["A8\\c\x11xg"], &[""]);
    check(r"^\@\p{L}(.)\1$", &["@éaa"], &["@p{L}aa"]);
    assert!(compile(r"a\y").unwrap().warning().unwrap().contains(r"`\y`"));
    assert!(compile(r"(a)\1").unwrap().warning().unwrap().contains("backtracking"));
    assert_eq!(compile(r"\_(?=a)").unwrap().warning(), None);
}

#[test]
fn syntax_of_other_engines_makes_tables_and_a_warning() {
    check(r"\A(?i)[[:alpha:]&&[^k]]++\R?\Z", &["aB", "a\r\n", "a\n\n"], &["aK", "é", "a\n\n\n"]);
    let compiled = compile(r"(?i)^yes\z").unwrap();
    assert_eq!(compiled.source(), r"(?i)^yes\z");
    assert_eq!(constructor(compiled.source()), "table");
    assert!(compiled.warning().unwrap().contains(r"its group; `\z` as the end of the text"));
}

#[test]
fn errors_name_the_cause_and_the_place() {
    for (source, expected) in [
        ("é(a", "a group is not closed (at character 3)"),
        ("a)", "closes no group"),
        ("[a", "class is not closed"),
        ("[z-a]", "out of order"),
        ("a{2,1}", "out of order"),
        ("*.js", "nothing to repeat (at character 1)"),
        ("^*", "nothing to repeat"),
        ("a\\", "ends in a backslash"),
        ("(?R)", "no such flag or kind of group"),
        ("(?<a>.)(?<a>.)", "have this name"),
        ("(?<1>.)", "not a valid group name"),
        (r"(?<a>.)\k<b>", "does not exist"),
    ] {
        let error = compile(source).unwrap_err();
        assert!(error.contains(expected), "{source}: {error}");
    }
}

#[test]
fn limits_are_errors() {
    for (source, expected) in [
        ("a".repeat(100_001), "longer than"),
        ("(".repeat(50_000), "nested"),
        ("((a{999}){999}){999}".to_owned(), "written out"),
        ("(?:){99999999999999999999999}".to_owned(), "written out"),
        (r"[\p{L}]".replace(r"\p{L}", &r"\p{L}".repeat(5000)), "written out"),
        ("(?=a)".repeat(1001), "lookarounds"),
        (format!(r"(?:{})\k<n>", "(?<n>a)|".repeat(101)), "more than 100 groups"),
    ] {
        assert!(compile(&source).unwrap_err().contains(expected), "{expected}");
    }
    check(&format!("{}a{}", "(".repeat(100), ")+".repeat(100)), &["a"], &["b"]);
    check(&format!(r"{}a{}\1", "(b|".repeat(100), ")?".repeat(100)), &["aa"], &[]);
    check(&format!(r"(a)\1{}", "|b".repeat(5000)), &["aa", "b"], &["a"]);
    check(&format!("{}a{}", "(?=".repeat(100), ")".repeat(100)), &["a"], &["b"]);
    check(&format!("{}b", "a|".repeat(40_000)), &["b"], &["c"]);
}

#[test]
fn each_pattern_gets_the_cheapest_form() {
    assert_eq!(constructor(r"^(?!foo)\b.*(?<!bar)$"), "table");
    assert_eq!(constructor("^(?:ab){1,200}$"), "wide_table");
    check("^(?:ab){1,200}$", &[&"ab".repeat(200)], &[&"ab".repeat(201), "aba"]);
    assert_eq!(constructor("a.{20}$"), "lazy");
    assert_eq!(constructor(r"(.)\1"), "lazy");

    let counted = compile("^a(.){2,1000000}$").unwrap();
    assert_eq!(counted.table().unwrap().1, Some((3, 1000001)));
    check("^a.{2,99}b$", &["aééb", &format!("a{}b", "é".repeat(99))], &["aéb", "aéé", "ab"]);
    check("^.{65,}$", &[&"é".repeat(65)], &[&"é".repeat(64)]);
    check("^.{1,99}$", &["a"], &["", &"a".repeat(100)]);
}

#[test]
fn tables_are_minimal_and_printable() {
    let ascii = format!("{}2{}", "1".repeat(97), "1".repeat(30));
    let compiled = compile("^(a|aa)+$").unwrap();
    let (table, _) = compiled.table().unwrap();
    assert_eq!((&table.ascii[..], &table.ranges[..]), (ascii.as_bytes(), &[(128, 49)][..]));
    assert!(matches!(&table.cells, super::Cells::Narrow(cells) if cells == b"010033"));
}

#[test]
fn patterns_that_match_everything_are_known() {
    for source in ["", ".*", "a*", "^", "$", r"^[\s\S]*$", "a|(?!a)"] {
        assert!(compile(source).unwrap().matches_everything(), "{source}");
    }
    for source in [".", "^.*$", "^$", "^[^]{0,99}$", "[]"] {
        assert!(!compile(source).unwrap().matches_everything(), "{source}");
    }
}

/// Backtracking would not finish any of these.
#[test]
fn hostile_strings_take_linear_time() {
    let text = "a".repeat(100_000) + "!";
    for source in ["^(a+)+$", "(a|a)*b", "^(?=(a*)*b)", "(?<=^(a|aa)+b)!", "(a+)+b.{20}$"] {
        check(source, &[], &[&text]);
    }
}

fn random_pattern(random: &mut Random, depth: usize) -> String {
    const ATOMS: &[&str] = &[
        "a", "a", "b", "b", "é", "🦀", "A", "-", ".", r"\d", r"\w", r"\W", r"\s", r"\n", "[ab]",
        "[^a]", "[a-é]", r"[^\W1]", "[]", "[^]",
    ];
    const GROUPS: &[&str] = &["(", "(", "(?:", "(?i:", "(?m:", "(?s:"];
    const REPEATS: &[&str] = &["", "", "", "", "*", "+", "?", "*?", "{2}", "{0,2}", "{2,}", "{0}"];
    let mut pattern = String::new();
    for _ in 0..random.below(5) {
        pattern += &match random.below(if depth == 0 { 7 } else { 10 }) {
            0..5 => format!("{}{}", random.pick(ATOMS), random.pick(REPEATS)),
            5 => random.pick(&["^", "$", "^", "$", r"\b", r"\B"]).to_owned(),
            6 => "|".to_owned(),
            7 => {
                let opening = random.pick(&["(?=", "(?!", "(?<=", "(?<!"]);
                format!("{opening}{})", random_pattern(random, depth - 1))
            }
            _ => {
                let body = random_pattern(random, depth - 1);
                format!("{}{body}){}", random.pick(GROUPS), random.pick(REPEATS))
            }
        };
    }
    pattern
}

#[test]
fn random_patterns_agree_with_regress() {
    let mut random = Random::new(1);
    let mut verdicts = [0; 2];
    for _ in 0..3000 {
        let body = random_pattern(&mut random, 2);
        let source = match random.below(8) {
            0..4 => format!("^(?:{body})$"),
            4 => format!(r"({body})\1$"),
            5 if body.contains("(a") => format!(r"^(?:{body})\1"),
            _ => body,
        };
        assert!(Format::Regex.accepts(&source), "{source}");
        let oracle = regress::Regex::with_flags(&source, "u").unwrap();
        let (compiled, lazy) = (compile(&source).unwrap(), Pattern::lazy(&source));
        for _ in 0..20 {
            let chars = ['a', 'a', 'a', 'b', 'b', 'é', '🦀', 'A', '1', '-', ' ', '\n'];
            let text: String = (0..random.below(6)).map(|_| random.pick(&chars)).collect();
            // The default executor never ends on some nested repeats.
            let expected = find::<PikeVMExecutor>(&oracle, &text, 0).next().is_some();
            assert_eq!(compiled.is_match(&text), expected, "{source} on {text:?}");
            assert_eq!(lazy.is_match(&text), expected, "lazy {source} on {text:?}");
            verdicts[usize::from(expected)] += 1;
        }
    }
    assert!(verdicts.iter().all(|&count| count > 10_000), "{verdicts:?}");
}
