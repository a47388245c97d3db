//! Arrays of one length.

use schemacast_runtime::{Report, Rule, Rules, Schema, View, wrong_length};
use serde_core::Serialize;
use serde_core::de::DeserializeOwned;
use serde_json::Value;

use super::{FieldType, InnerSchema, Native};
use crate::arguments::settled;
use crate::reader::{Coded, Footprint, Input, Outcome, fill};

/// The schema of an array of `N` items.
const fn length<const N: usize>() -> Schema<'static> {
    let rules = const {
        &Rules { nodes: &[&[Rule::MinItems(N as u64), Rule::MaxItems(N as u64)]], tolerant: false }
    };
    rules.at(0)
}

impl<T: FieldType, const N: usize> FieldType for [T; N]
where
    Self: Serialize + DeserializeOwned,
{
    const MAY_HAVE_USER_TYPES: bool = T::MAY_HAVE_USER_TYPES;

    #[inline]
    fn read<const STRICT: bool>(input: Input<'_>, place: &mut Option<Self>) -> Outcome {
        let mut items = input.array()?;
        let _footprint = Footprint::enter(size_of::<Self>())?;
        let mut places = [const { None }; N];
        for (index, item) in places.iter_mut().enumerate() {
            if !items.next(&mut Coded::<Native<STRICT>, _>::new(item), T::READS_ITSELF)? {
                return Err(wrong_length(N, index).into());
            }
        }
        if items.next(&mut None::<Value>, false)? {
            return Err(wrong_length(N, N + 1).into());
        }
        fill(place, places.map(settled));
        Ok(())
    }

    fn report(report: &mut Report, value: View<'_>) {
        report.check(length::<N>(), value);
        Vec::<T>::report(report, value);
    }

    fn inner_schema() -> Option<InnerSchema> {
        Vec::<T>::inner_schema()
    }

    fn with_schema(visit: &mut dyn FnMut(Schema<'_>)) {
        Vec::<T>::with_schema(visit);
    }
}
