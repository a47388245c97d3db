//! The names and shapes of types from JSON Schema.

use std::collections::BTreeMap;

use schemacast::{Argument, Convertible, Maybe, OptionalArgument};
use serde_json::json;

use super::types::studio::*;

#[test]
fn builds_edits_and_writes() -> crate::Outcome {
    let builder: builder::StudioBuilder = super::types::Studio::builder();
    let mut studio = builder.name("A").takes([1_usize, 2]).gain(Some(80)).size([4, 3]).build()?;
    studio.takes.push(StudioTake::try_from(3)?);
    studio.buses = Some(vec![StudioBus::new()]);
    studio.levels = Some(BTreeMap::from([(StudioLevelsKey::Left, NumberOrString::from("off"))]));
    let text = r#"{"version":2,"name":"A","takes":[1,2,3],"gain":80,"size":[4,3],"levels":{"left":"off"},"buses":[{}]}"#;
    assert_eq!(serde_json::to_string(&studio)?, text);
    assert_eq!(serde_json::from_str::<Studio>(text)?, studio);
    assert_eq!(Studio::VERSION, 2_i64);

    studio.takes.clear();
    assert!(studio.validate().is_err() && serde_json::to_string(&studio).is_err());

    let Studio { name, takes, gain, size, levels, buses: _, extra: _ } = studio;
    let _: (NonEmptyString, StudioTakes, Option<f64>, Option<[i64; 2]>) = (name, takes, gain, size);
    for level in levels.unwrap_or_default().into_values() {
        match level {
            NumberOrString::Number(number) => panic!("{:?}", number.as_f64()),
            NumberOrString::String(text) => assert_eq!(text, "off"),
        }
    }
    Ok(())
}

#[test]
fn reads_descendants_and_open_integers() -> crate::Outcome {
    let cues = json!([{ "kind": "stop", "at": 9 }, { "kind": "fade", "at": 1 }]);
    let cues: Vec<AnyCue> = schemacast::from_value(cues)?;
    assert_eq!(cues[0], AnyCue::from(Stop::new(9)?));
    assert_eq!((cues[0].kind(), cues[0].at()), (Stop::KIND, 9));
    match &cues[1] {
        AnyCue::Other(Cue { kind, .. }) => assert_eq!(kind, "fade"),
        AnyCue::Start(Start { .. }) | AnyCue::Stop(Stop { .. }) => panic!("{cues:?}"),
    }
    assert_eq!([44, 48, 96].map(Rate::from), [Rate::Disc, Rate::Video, Rate::Other(96)]);
    assert_eq!(Rate::Video.get(), 48);

    let result: StudioResult = StudioResult::new("fine");
    assert_eq!(result, StudioResult { note: "fine".to_owned() });
    Ok(())
}

struct Alias;

impl Convertible for Alias {}

impl TryFrom<Alias> for NonEmptyString {
    type Error = schemacast::Error;

    fn try_from(_: Alias) -> Result<Self, Self::Error> {
        "B".parse()
    }
}

#[test]
fn passes_arguments_on() -> crate::Outcome {
    fn make(
        name: impl Argument<NonEmptyString>,
        gain: impl OptionalArgument<f64>,
    ) -> Result<Studio, schemacast::Error> {
        let gain = gain.into_optional_field()?;
        Ok(Studio { gain, ..Studio::new(name.into_field()?, vec![1])? })
    }
    assert_eq!(make(Alias, 0.5)?.name, "B");

    let error = Studio::new("", [100]).unwrap_err();
    let violations = serde_json::to_value(error)?;
    assert_eq!(violations[0]["keyword"], "minLength");
    assert_eq!(violations[1]["pointer"], "/takes/0");

    let mut tags = Maybe::<Vec<u8>>::Absent;
    tags.get_or_insert_default().push(1);
    assert_eq!(*tags.get_or_insert_with(Vec::new), [1]);
    Ok(())
}
