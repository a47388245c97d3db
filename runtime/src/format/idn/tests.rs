//! Holds punycode, the joiner rules and the bidi rule to the `idna` crate.

use idna::uts46::{AsciiDenyList, DnsLength, Hyphens, Uts46};

use super::{NormalForm, punycode};

fn is_idn_hostname(text: &str) -> bool {
    super::is_idn_hostname(text, NormalForm::Checked)
}

/// Every text of up to four of these: a character of each joining type and direction, a letter
/// with its virama, both joiners, and the separators. None of them needs normalizing.
fn texts() -> impl Iterator<Item = String> {
    let alphabet: Vec<char> = "a1-.ü漢אبد٣\u{64e}क\u{94d}\u{200c}\u{200d}".chars().collect();
    let base = alphabet.len();
    let all = (1..=4).flat_map(move |length| (0..base.pow(length)).map(move |it| (length, it)));
    all.map(move |(length, number)| {
        (0..length).map(|place| alphabet[number / base.pow(place) % base]).collect()
    })
}

#[test]
fn punycode_is_that_of_idna() {
    let long = ["räksmörgås-på-bröd", "ひらがなとカタカナと漢字", "🦀\u{10ffff}a\u{80}"];
    for text in texts().step_by(7).chain(long.map(String::from)) {
        let encoded = punycode::encode(&text).unwrap();
        assert_eq!(Some(&encoded), idna::punycode::encode_str(&text).as_ref());
        assert_eq!(punycode::decode(&encoded), Some(text));
    }
    for broken in ["0", "a-_", "99999999999999a"] {
        assert_eq!(punycode::decode(broken), None, "{broken}");
    }
}

#[test]
fn verdicts_are_those_of_idna() {
    let mut verdicts = [0; 2];
    // `idna` would reorder these two marks.
    let is_normal = |text: &String| !text.contains("\u{64e}\u{94d}");
    for text in texts().filter(|text| !text.is_ascii()).filter(is_normal) {
        let (deny, hyphens) = (AsciiDenyList::STD3, Hyphens::CheckFirstLast);
        let ascii = Uts46::new().to_ascii(text.as_bytes(), deny, hyphens, DnsLength::Verify);
        assert_eq!(is_idn_hostname(&text), ascii.is_ok(), "{text:?}");
        assert!(ascii.iter().all(|ascii| is_idn_hostname(ascii)), "{text:?}");
        verdicts[usize::from(ascii.is_ok())] += 1;
    }
    assert!(verdicts.iter().all(|count| *count > 1000), "{verdicts:?}");
}

#[test]
fn only_the_feature_refuses_what_is_not_in_normal_form() {
    assert_eq!(is_idn_hostname("bu\u{308}cher"), !cfg!(feature = "idn"));
    assert!(super::is_idn_hostname("bu\u{308}cher", NormalForm::Assumed));
}
