use crate::pattern::{Pattern, Syntax};

#[track_caller]
fn check(source: &str, matching: &[&str], others: &[&str]) {
    assert!(!Syntax::parse(source).unwrap().extensions.is_empty(), "{source} is not noted");
    let pattern = Pattern::lazy(source);
    for (texts, expected) in [(matching, true), (others, false)] {
        for text in texts {
            assert_eq!(pattern.verdict(text), Some(expected), "{source} on {text:?}");
        }
    }
}

#[test]
fn flags_last_until_their_group_ends() {
    check("(?i)^(on|off)$", &["ON", "oFf"], &["of"]);
    check("^(?i)(stop|go)?$", &["", "STOP"], &["halt"]);
    check("^a(?i)b(?-i)c$", &["aBc"], &["ABc", "aBC"]);
    check("^(?:a(?i)b|c)d$", &["aBd", "Cd"], &["Abd", "cD"]);
    check("(?sm)^b.c$", &["a\nb\nc\nd"], &["ab\nc"]);
    check("(?x) ^ a + \\  [ #] # note (\n b $", &["aa #b", "a  b"], &["a b"]);
    check("^(?x: a b )(?#nothing) c$", &["ab c"], &["abc"]);
    check(r"(?u)^\w\d\b(?a)-\w$", &["é٣-a"], &["é٣-é", "-1-a"]);
    check("(?U)^(?>a+)a$", &["aa"], &["aaa"]);
}

#[test]
fn groups_have_names_as_in_python_and_ruby() {
    check(r"^(?P<q>['/])a(?P=q)+$", &["'a'", "/a//"], &["'a/"]);
    check(r"^(?P<a>x)(y)\2\1\k<a>$", &["xyyxx"], &["xyxyx"]);
    check(r"^(?'a'.)\k'a'$", &["bb"], &["bc"]);
}

#[test]
fn anchors_ignore_lines() {
    check(r"(?m)\Aa+\z", &["aa"], &["Aaz", "a\n", "b\na"]);
    check(r"\Aa\Z", &["a", "a\n"], &["a\n\n", "aZ"]);
    check(r"a\Z|(?P<b>b)", &["a"], &["a\n"]);
}

#[test]
fn posix_classes_are_ascii() {
    check("^[[:alnum:]]+$", &["bin7"], &["a]", "é"]);
    check("^[^[:space:][:punct:]x][[:^digit:]]$", &["a-"], &[" a", "~a", "xa", "a1"]);
    check("(?i)^[[:upper:]][[:^upper:]]$", &["a1"], &["aa", "aA"]);
    check(r"^\p{Alpha}\p{Alnum}\P{XDigit}$", &["a1g"], &["é1g", "aég", "a1f", "p{Alnum}"]);
}

#[test]
fn properties_may_be_spelled_loosely() {
    check(r"^\pL\PL[\pN_]$", &["é-٣"], &["éé1"]);
    check(r"^\p{Greek}\p{IsLatin}\p{^Lu}\p{script=han}$", &["λéa漢"], &["aéa漢", "λéA漢"]);
    check(r"^\p{IsL}\p{javaLowerCase}\P{LD}\p{white space}$", &["Éé- "], &["Éé1 ", "ÉÉ- "]);
}

#[test]
fn classes_intersect_and_hold_brackets() {
    check("^[a-z&&[^aeiou]&&[^z]]+$", &["rhythm"], &["a", "z", "&]"]);
    check("^[^a-z&&[^b]]$", &["b", "1"], &["a", ""]);
    check("^[]a][^]]$", &["]b", "aa"], &["a]", "bb"]);
}

#[test]
fn escapes_stand_for_characters_and_text() {
    check(r"^\Q(a.\E+[\Q]-\E]\Q$", &["(a..]$", "(a.-$"], &["(ab]$", "(a.(a.]$"]);
    check(r"^\Q(\E(.)\1$", &["(aa"], &["(ab"]);
    check(r"^\x{1F980}[\x{41}-\x{43}]\U000000e9\a\e$", &["🦀Bé\x07\x1b"], &["🦀Dé\x07\x1b"]);
    check(r"\A\h{2}\H\z", &["0Fg"], &["  g", "0F0"]);
    check(r"^a\h\p{Digit}$", &["a\u{a0}1"], &["aa1"]);
    check(r"^a\R\R?b$", &["a\r\nb", "a\n\rb"], &["ab", "a\n\n\nb"]);
    check(r"^a\R\nb$", &["a\n\nb"], &["a\r\nb"]);
    check("^a{,2}$", &["", "aa"], &["aaa", "a{,2}"]);
}

#[test]
fn possessive_repeats_and_atomic_groups_give_nothing_back() {
    check("^[ab]++b?c$", &["abc"], &["c"]);
    check("^a*+a", &[], &["a", "aaa"]);
    check("^a{1,2}+a$", &["aaa"], &["aa"]);
    check(r"^(?>ab|a)(b)\1$", &["abbb"], &["abb"]);
    check("^(?:(?:ab)++c)+$", &["ababcabc"], &["abab"]);
    assert!(!Syntax::parse(r"\d++").unwrap().has_back_reference);
}

#[test]
fn what_ecma_262_accepts_keeps_its_meaning() {
    for (source, text) in [
        (r"^[[:alpha:]\]$", ":]"),
        (r"^\p{Alpha}$", "é"),
        ("^[a&&[]$", "&"),
        (r"^\_[^][a]$", "_\na"),
        // Only browsers can read these two.
        (r"^\z+$", "zz"),
        ("^[[:alpha:]{$", "h{"),
    ] {
        assert!(Syntax::parse(source).unwrap().extensions.is_empty(), "{source}");
        assert!(Pattern::lazy(source).is_match(text), "{source}");
    }
    assert!(!crate::Format::Regex.accepts("(?i)a"));
}

#[test]
fn each_kind_is_noted_once_as_it_is_written() {
    let notes = Syntax::parse(r"(?i)\Aa|\A[[:word:]]").unwrap().extensions;
    assert_eq!(
        Vec::from_iter(notes.iter().map(ToString::to_string)),
        [
            "`(?i)` as flags for the rest of its group",
            r"`\A` as the start of the text",
            "`[:word:]` as a POSIX class of ASCII characters",
        ]
    );
}

#[test]
fn what_has_no_evident_meaning_is_an_error() {
    for (source, expected) in [
        ("(?q)a", "no such flag"),
        ("(?(1)a|b)", "no such flag or kind of group"),
        ("a(?i)*", "nothing to repeat (at character 6)"),
        ("(?#a", "comment is not closed"),
        ("(?P=a)", "does not exist"),
        ("(?P<1>a)", "not a valid group name"),
        ("(?<=a++)", "lookbehind"),
        ("(?i)[a&&[b]c]", "must end its class"),
        (&"(?>".repeat(5000), "nested"),
    ] {
        let error = Syntax::parse(source).unwrap_err();
        assert!(error.contains(expected), "{source}: {error}");
    }
}
