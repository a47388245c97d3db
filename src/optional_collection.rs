//! Starting a list or map that is absent.

use crate::Maybe;

/// Edits an optional list or map, which is started if it is absent or `null`.
///
/// One that may not be empty has no `Default`, and so no `get_or_insert_default`. These methods
/// work for it too. Like any edit they check no rule: writing and `validate()` do.
///
/// ```
/// # #[derive(schemacast_derive::Schema)]
/// # #[schema(path = "tests/types/schemas/stock.yaml", module = stock, edition = 2)]
/// # struct StockSchema;
/// use schemacast::OptionalCollection;
///
/// let mut stock = stock::Stock::default();
/// stock.lines.push(7); // `lines` is optional, and has `minItems: 1`
/// stock.labels.get_or_insert_empty().insert("tier".into(), "web".into());
/// assert_eq!(serde_json::to_string(&stock)?, r#"{"lines":[7],"labels":{"tier":"web"}}"#);
/// # Ok::<(), serde_json::Error>(())
/// ```
pub trait OptionalCollection<C: IntoIterator> {
    /// The list or map to change, which is first set to an empty one if there is none.
    fn get_or_insert_empty(&mut self) -> &mut C;

    /// Adds an item to the end of the list, or a pair of a key and its value to the map.
    fn push(&mut self, item: C::Item)
    where
        C: Extend<C::Item>,
    {
        self.get_or_insert_empty().extend([item]);
    }
}

impl<C: IntoIterator + FromIterator<C::Item>> OptionalCollection<C> for Option<C> {
    fn get_or_insert_empty(&mut self) -> &mut C {
        self.get_or_insert_with(|| C::from_iter([]))
    }
}

impl<C: IntoIterator + FromIterator<C::Item>> OptionalCollection<C> for Maybe<C> {
    fn get_or_insert_empty(&mut self) -> &mut C {
        self.get_or_insert_with(|| C::from_iter([]))
    }
}
