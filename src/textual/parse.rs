//! Gives each part of the input the type that its schema wants.

use schemacast_runtime::{Json, Kinds, Node, Rule, View};

use super::guide::Guide;
use super::input::{Input, Properties};
use super::source::Source;

/// Whether a value may be taken for a list of one. An item that was taken so may not, or else a
/// list of itself would nest without end.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Wrap {
    Allowed,
    Done,
}

impl Guide<'_> {
    /// Parses all text in `input`.
    pub(super) fn parse_whole(&mut self, input: &mut Input) {
        let root = [self.root.position()];
        if matches!(self.source, Source::Envy | Source::Config) {
            self.restore_keys(&root, input);
        }
        *input = self.parse(&root, input, Wrap::Allowed).unwrap_or_else(|| {
            let wanted = self.wanted(&root);
            if wanted.kinds().meets(Kinds::OBJECT) && !wanted.takes_null() {
                Input::Object(Properties::default())
            } else {
                self.stand_in(&root, input)
            }
        });
    }

    /// The value in a place, or `None` if it is absent. Text that cannot be what is wanted stays
    /// text, for the check to refuse.
    fn parse(&mut self, place: &[Node], input: &Input, wrap: Wrap) -> Option<Input> {
        let wanted = self.wanted(place);
        let kinds = wanted.kinds();
        let wants_list = kinds.meets(Kinds::ARRAY);
        let may_wrap = wants_list && wrap == Wrap::Allowed;
        match input {
            Input::Null => wanted.takes_null().then_some(Input::Null),
            Input::Text(text) if text.is_empty() => {
                let is_string = kinds.meets(Kinds::STRING)
                    && (wanted.is_free_text || self.accepts(place, View::String("")));
                is_string.then(|| input.clone())
            }
            Input::List(_) => self.parse_items(place, input, Wrap::Allowed),
            Input::Object(properties) => {
                let wants_object = kinds.meets(Kinds::OBJECT);
                let has_indices = match self.source {
                    Source::Qs => wants_list || !wants_object,
                    Source::Csv | Source::Envy | Source::Config | Source::Other => {
                        wants_list && !wants_object
                    }
                };
                match properties.as_items().filter(|_| has_indices) {
                    Some(items) => {
                        let list = Input::List(items.into_iter().cloned().collect());
                        self.parse_items(place, &list, Wrap::Allowed)
                    }
                    None if may_wrap && !wants_object && self.wants_objects(place) => {
                        self.parse_as_list(place, input)
                    }
                    None => Some(self.parse_properties(place, input, properties)),
                }
            }
            Input::Bool(_) | Input::Number(_) | Input::Text(_) => {
                Some(self.parse_scalar(place, input, kinds, may_wrap))
            }
        }
    }

    /// The first reading that is valid, or else the most likely one.
    fn parse_scalar(
        &mut self,
        place: &[Node],
        input: &Input,
        kinds: Kinds,
        may_wrap: bool,
    ) -> Input {
        let mut readings = self.readings(input, kinds);
        if may_wrap {
            readings.extend(self.parse_as_list(place, input));
        }
        let valid = match readings.len() {
            0 => return input.clone(),
            1 => None,
            _ => readings.iter().position(|it| self.accepts(place, it.view())),
        };
        readings.swap_remove(valid.unwrap_or(0))
    }

    /// Whether the list in a place may start with an object.
    fn wants_objects(&mut self, place: &[Node]) -> bool {
        let array = self.applying(place, None);
        let first = self.item(&array, 0);
        first.iter().any(|node| self.wanted(&[*node]).kinds().meets(Kinds::OBJECT))
    }

    fn parse_as_list(&mut self, place: &[Node], single: &Input) -> Option<Input> {
        let items = match single.view().as_str().filter(|_| self.source == Source::Envy) {
            Some(text) => text.split(',').map(|item| Input::Text(item.to_owned())).collect(),
            None => vec![single.clone()],
        };
        self.parse_items(place, &Input::List(items), Wrap::Done)
    }

    /// Leaves absent items out, except where that would move a later item of a tuple. A list whose
    /// items are all absent is absent too.
    fn parse_items(&mut self, place: &[Node], list: &Input, wrap: Wrap) -> Option<Input> {
        let Input::List(items) = list else { return None };
        let array = self.applying(place, Some(list));
        let positions = |rule: &Rule<'_>| if let Rule::Items(it, ..) = rule { it.len() } else { 0 };
        let positions = self.rules(&array).map(positions).max().unwrap_or(0);
        let (mut parsed, mut kept) = (Vec::with_capacity(items.len()), 0);
        for (index, item) in items.iter().enumerate() {
            let place = self.item(&array, index);
            if let Some(value) = self.parse(&place, item, wrap) {
                parsed.push(value);
                kept = parsed.len();
            } else if index < positions {
                parsed.push(self.stand_in(&place, item));
                if self.wanted(&place).takes_null() {
                    kept = parsed.len();
                }
            }
        }
        parsed.truncate(kept);
        (items.is_empty() || kept > 0).then_some(Input::List(parsed))
    }

    fn parse_properties(&mut self, place: &[Node], input: &Input, all: &Properties) -> Input {
        let object = self.applying(place, Some(input));
        let mut parsed = Vec::with_capacity(all.0.len());
        for (key, value) in &all.0 {
            let place = self.property(&object, key);
            let value = self.parse(&place, value, Wrap::Allowed).or_else(|| {
                let requires =
                    |rule: &Rule<'_>| matches!(rule, Rule::Required(it) if it.contains(&&**key));
                let is_null = self.wanted(&place).takes_null() && self.rules(&object).any(requires);
                is_null.then_some(Input::Null)
            });
            parsed.extend(value.map(|value| (key.clone(), value)));
        }
        Input::Object(Properties(parsed))
    }

    /// The value for a blank in a place that cannot be left out.
    fn stand_in(&mut self, place: &[Node], blank: &Input) -> Input {
        if self.wanted(place).takes_null() { Input::Null } else { blank.clone() }
    }
}
