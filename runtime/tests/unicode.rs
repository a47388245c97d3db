//! The files in `unicode/` say what ICU4X's data says. `UPDATE_GOLDEN=1` writes them again.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;
use std::path::Path;
use std::{env, fs};

use icu_casemap::CaseMapper;
use icu_properties::props::{
    BidiClass, CanonicalCombiningClass, EnumeratedProperty, GeneralCategory, GeneralCategoryGroup,
    JoiningType, NamedEnumeratedProperty, Script,
};
use icu_properties::script::ScriptWithExtensions;
use icu_properties::{CodePointMapData, CodePointSetData, PropertyParser};

/// The binary properties that ECMA-262 allows, each with its aliases.
const BINARY: &str = "ASCII_Hex_Digit AHex, Alphabetic Alpha, Bidi_Control Bidi_C, \
    Bidi_Mirrored Bidi_M, Case_Ignorable CI, Cased, Changes_When_Casefolded CWCF, \
    Changes_When_Casemapped CWCM, Changes_When_Lowercased CWL, \
    Changes_When_NFKC_Casefolded CWKCF, Changes_When_Titlecased CWT, Changes_When_Uppercased CWU, \
    Dash, Default_Ignorable_Code_Point DI, Deprecated Dep, Diacritic Dia, Emoji, \
    Emoji_Component EComp, Emoji_Modifier EMod, Emoji_Modifier_Base EBase, \
    Emoji_Presentation EPres, Extended_Pictographic ExtPict, Extender Ext, Grapheme_Base Gr_Base, \
    Grapheme_Extend Gr_Ext, Hex_Digit Hex, IDS_Binary_Operator IDSB, IDS_Trinary_Operator IDST, \
    ID_Continue IDC, ID_Start IDS, Ideographic Ideo, Join_Control Join_C, \
    Logical_Order_Exception LOE, Lowercase Lower, Math, Noncharacter_Code_Point NChar, \
    Pattern_Syntax Pat_Syn, Pattern_White_Space Pat_WS, Quotation_Mark QMark, Radical, \
    Regional_Indicator RI, Sentence_Terminal STerm, Soft_Dotted SD, Terminal_Punctuation Term, \
    Unified_Ideograph UIdeo, Uppercase Upper, Variation_Selector VS, White_Space space, \
    XID_Continue XIDC, XID_Start XIDS";

/// The groups of general categories, which ICU4X parses and does not list.
const GROUPS: &str = "C Other, L Letter, LC Cased_Letter, M Mark Combining_Mark, N Number, \
    P Punctuation punct, S Symbol, Z Separator";

/// The third name of a category or script.
const THIRD_NAMES: [(&str, &str); 4] =
    [("Cc", "cntrl"), ("Nd", "digit"), ("Copt", "Qaac"), ("Zinh", "Qaai")];

/// The values that some code point has, in the order of their names.
fn values<T: EnumeratedProperty + NamedEnumeratedProperty + PartialEq>()
-> BTreeMap<Vec<&'static str>, T> {
    let names = |value: T| {
        let third = THIRD_NAMES.iter().filter(|it| it.0 == value.short_name()).map(|it| it.1);
        let mut names =
            Vec::from_iter([value.short_name(), value.long_name()].into_iter().chain(third));
        names.dedup();
        names
    };
    CodePointMapData::<T>::new().iter_ranges().map(|it| (names(it.value), it.value)).collect()
}

fn line(prefix: &str, names: &[&str], ranges: impl Iterator<Item = RangeInclusive<u32>>) -> String {
    let names: Vec<_> = names.iter().map(|name| format!("{prefix}{name}")).collect();
    let (mut line, mut next) = (names.join(" ") + ":", 0);
    for (first, last) in ranges.map(RangeInclusive::into_inner) {
        line += &format!(" {:x} {:x}", first - next, last + 1 - first);
        next = last + 1;
    }
    line + "\n"
}

fn listed(table: &str) -> impl Iterator<Item = Vec<&str>> {
    table.split(", ").map(|names| names.split(' ').collect())
}

fn properties() -> String {
    let categories = CodePointMapData::<GeneralCategory>::new();
    let assigned = categories.iter_ranges_for_value_complemented(GeneralCategory::Unassigned);
    let mut text = line("", &["ASCII"], [0..=0x7f].into_iter())
        + &line("", &["Any"], [0..=char::MAX.into()].into_iter())
        + &line("", &["Assigned"], assigned);
    for names in listed(BINARY) {
        let set = CodePointSetData::new_for_ecma262(names[0].as_bytes()).unwrap();
        text += &line("", &names, set.iter_ranges());
    }
    let singles = values::<GeneralCategory>().into_keys();
    for names in listed(GROUPS).chain(singles) {
        let group = PropertyParser::<GeneralCategoryGroup>::new().get_strict(names[0]).unwrap();
        text += &line("gc=", &names, categories.iter_ranges_for_group(group));
    }
    for (names, script) in values::<Script>() {
        let extended = ScriptWithExtensions::new().get_script_extensions_ranges(script);
        text += &line("sc=", &names, CodePointMapData::new().iter_ranges_for_value(script));
        text += &line("scx=", &names, extended);
    }
    text
}

fn idna() -> String {
    fn lines<T>(prefix: &str, wanted: &[&str]) -> String
    where
        T: EnumeratedProperty + NamedEnumeratedProperty + PartialEq,
    {
        let chosen = values::<T>().into_iter().filter(|(names, _)| wanted.contains(&names[0]));
        let ranges = |value| CodePointMapData::<T>::new().iter_ranges_for_value(value);
        chosen.map(|(names, value)| line(prefix, &names[..1], ranges(value))).collect()
    }
    let viramas = CodePointMapData::new().iter_ranges_for_value(CanonicalCombiningClass::Virama);
    lines::<BidiClass>("bc=", &["L", "R", "AL", "EN", "AN", "NSM"])
        + &lines::<JoiningType>("jt=", &["L", "R", "D", "T"])
        + &line("ccc=", &["9"], viramas)
}

fn folding() -> String {
    let pairs = ('\0'..=char::MAX).map(|c| (c as u32, CaseMapper::new().simple_fold(c) as u32));
    pairs.filter(|(from, to)| from != to).map(|(from, to)| format!("{from:x} {to:x}\n")).collect()
}

#[test]
fn the_tables_are_current() {
    for (name, text) in
        [("properties.txt", properties()), ("folding.txt", folding()), ("idna.txt", idna())]
    {
        let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("unicode").join(name);
        if env::var_os("UPDATE_GOLDEN").is_some() {
            fs::write(&path, &text).unwrap();
        }
        let is_same = fs::read_to_string(path).unwrap().lines().eq(text.lines());
        assert!(is_same, "{name} is out of date: see unicode/README.md");
    }
}
