//! English singulars.

use super::words::last_word;

/// Words that end like a plural, and are none or have no singular.
const UNCOUNTABLE: &str = "alias analytics atlas aws bias canvas chaos cms cors dns dynamics ecs \
    economics eks ethos gas gcs gps graphics https ios jenkins js jwks k8s kms kubernetes lens \
    logistics macos mathematics means news nfs os physics postgres qos rds saas series sms sns \
    species sqs tls ts";

/// Plurals that the [`ENDINGS`] get wrong, each before its singular.
const IRREGULAR: &str = "alumni:alumnus appendices:appendix automata:automaton axes:axis \
    cacti:cactus calves:calf children:child corpora:corpus crises:crisis criteria:criterion \
    curricula:curriculum diagnoses:diagnosis elves:elf feet:foot foci:focus formulae:formula \
    geese:goose halves:half indices:index knives:knife leaves:leaf lives:life loaves:loaf \
    loci:locus matrices:matrix maxima:maximum men:man mice:mouse minima:minimum people:person \
    phenomena:phenomenon quizzes:quiz radii:radius scarves:scarf schemata:schema selves:self \
    spectra:spectrum stimuli:stimulus strata:stratum synopses:synopsis teeth:tooth \
    thieves:thief vertices:vertex wives:wife wolves:wolf women:woman";

/// Singulars that take `es`, where the [`ENDINGS`] would leave the `e`.
const TAKE_ES: &str = "alias atlas bias bonus bus cactus campus canvas cargo census chorus \
    corpus domino echo embargo focus gas hero lens mango nexus octopus os plus potato radius \
    status surplus syllabus tomato tornado torpedo veto virus volcano zero";

/// Singulars that take `s`, where the [`ENDINGS`] would remove more or nothing.
const TAKE_S: &str = "abi ache ami api avalanche brownie cache calorie cli cookie cpu die emoji \
    gpu guru headache kpi lie menu movie niche pie poi rookie selfie sku taxi tie tpu tranche \
    trie ui uri wiki zombie";

/// The first that fits applies. `None` marks an ending of singulars.
const ENDINGS: [(&str, Option<&str>); 17] = [
    ("yses", Some("ysis")),
    ("theses", Some("thesis")),
    ("shelves", Some("shelf")),
    ("children", Some("child")),
    ("caches", Some("cache")),
    ("statuses", Some("status")),
    ("ies", Some("y")),
    ("sses", Some("ss")),
    ("shes", Some("sh")),
    ("ches", Some("ch")),
    ("xes", Some("x")),
    ("zzes", Some("zz")),
    ("tzes", Some("tz")),
    ("ss", None),
    ("us", None),
    ("is", None),
    ("s", Some("")),
];

/// The name for one of what a name in camel case lists, if its last word is a plural, `List` or
/// `Array`.
pub(super) fn singular(name: &str) -> Option<String> {
    let (start, last) = name.split_at(name.len() - last_word(name).len());
    if matches!(last, "List" | "Array") {
        let listed = Some(start).filter(|it| it.len() > 1)?;
        return Some(of_last_word(listed).unwrap_or_else(|| listed.to_owned()));
    }
    of_last_word(name)
}

fn of_last_word(name: &str) -> Option<String> {
    let (start, last) = name.split_at(name.len() - last_word(name).len());
    let one = of_word(&last.to_ascii_lowercase()).filter(|one| one.len() > 1)?;
    Some(format!("{start}{}{}", one[..1].to_ascii_uppercase(), &one[1..]))
}

fn of_word(word: &str) -> Option<String> {
    let is_in = |list: &str, word: &str| list.split(' ').any(|it| it == word);
    if is_in(UNCOUNTABLE, word) {
        return None;
    }
    let irregular = IRREGULAR.split(' ').find_map(|it| it.strip_prefix(word)?.strip_prefix(':'));
    let listed = irregular
        .or_else(|| word.strip_suffix("es").filter(|one| is_in(TAKE_ES, one)))
        .or_else(|| word.strip_suffix('s').filter(|one| is_in(TAKE_S, one)));
    if let Some(one) = listed {
        return Some(one.to_owned());
    }
    let (stem, new) =
        ENDINGS.iter().find_map(|(old, new)| Some((word.strip_suffix(old)?, *new)))?;
    Some(format!("{stem}{}", new?))
}

#[cfg(test)]
mod tests {
    use super::singular;

    #[test]
    fn plurals_have_their_real_singular() {
        let pairs = "Buses:Bus Quizzes:Quiz Analyses:Analysis Statuses:Status Indices:Index \
            People:Person Criteria:Criterion Leaves:Leaf Caches:Cache Responses:Response \
            Licenses:License Databases:Database Causes:Cause Abuses:Abuse Archives:Archive \
            Heroes:Hero Shoes:Shoe Movies:Movie Policies:Policy Branches:Branch Boxes:Box \
            Addresses:Address Sizes:Size Gpus:Gpu RedirectUris:RedirectUri Ids:Id \
            Bookshelves:Bookshelf Hypotheses:Hypothesis TagList:Tag TagsList:Tag \
            SalesPeople:SalesPerson AppAliases:AppAlias Grandchildren:Grandchild";
        for (many, one) in pairs.split(' ').map(|pair| pair.split_once(':').unwrap()) {
            assert_eq!(singular(many).as_deref(), Some(one));
        }
    }

    #[test]
    fn other_words_have_none() {
        let words = "Status Address Data List Series News Analysis Bus Canvas HostOs Specimen \
            Metadata Kubernetes As S V1";
        for word in words.split(' ') {
            assert_eq!(singular(word), None, "{word}");
        }
    }
}
