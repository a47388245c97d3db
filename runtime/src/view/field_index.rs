//! Finds a struct's field by its property name.

/// A hash table of property names. Building it when it is first needed takes the compiler no time,
/// as a `match` on the names would.
pub struct FieldIndex {
    /// A power of two, of which at least half are empty.
    buckets: Box<[Option<Entry>]>,
    /// How far to shift a hash to get a bucket.
    shift: u32,
    required_count: usize,
}

#[derive(Clone, Copy)]
struct Entry {
    ends: Ends,
    name: &'static [u8],
    index: usize,
}

/// The first and last bytes of a name. With its length they are all of a short one.
#[derive(Clone, Copy, PartialEq)]
struct Ends(u64, u64);

impl Ends {
    const COVERED: usize = 16;

    #[inline]
    fn of(name: &[u8]) -> Self {
        if let (Some(first), Some(last)) = (name.first_chunk(), name.last_chunk()) {
            Self(u64::from_le_bytes(*first), u64::from_le_bytes(*last))
        } else if let (Some(first), Some(last)) = (name.first_chunk(), name.last_chunk()) {
            Self(u32::from_le_bytes(*first).into(), u32::from_le_bytes(*last).into())
        } else if let (Some(first), Some(last)) = (name.first(), name.last()) {
            Self(u16::from_le_bytes([*first, name[name.len() / 2]]).into(), (*last).into())
        } else {
            Self(0, 0)
        }
    }

    #[inline]
    fn hash(self, length: usize) -> u64 {
        /// 2^64 divided by the golden ratio, which spreads each bit into the high ones.
        const SPREAD: u64 = 0x9E37_79B9_7F4A_7C15;
        (self.0 ^ self.1.rotate_left(29) ^ length as u64).wrapping_mul(SPREAD)
    }
}

impl FieldIndex {
    pub(super) fn new(names: &[&'static str], required: &[bool]) -> Self {
        let size = (names.len() * 3).next_power_of_two().max(2);
        let shift = u64::BITS - size.trailing_zeros();
        let mut buckets = vec![None; size].into_boxed_slice();
        for (index, name) in names.iter().enumerate() {
            let name = name.as_bytes();
            let ends = Ends::of(name);
            let mut bucket = (ends.hash(name.len()) >> shift) as usize;
            while buckets[bucket].is_some() {
                bucket = (bucket + 1) % size;
            }
            buckets[bucket] = Some(Entry { ends, name, index });
        }
        let required_count = required.iter().filter(|is_required| **is_required).count();
        Self { buckets, shift, required_count }
    }

    /// How many of the fields are required.
    #[inline]
    pub fn required_count(&self) -> usize {
        self.required_count
    }

    /// The position of the field with this name.
    #[inline]
    pub fn find(&self, name: &str) -> Option<usize> {
        let name = name.as_bytes();
        let ends = Ends::of(name);
        let mut bucket = (ends.hash(name.len()) >> self.shift) as usize;
        loop {
            let entry = self.buckets.get(bucket)?.as_ref()?;
            if entry.ends == ends
                && entry.name.len() == name.len()
                && (name.len() <= Ends::COVERED || entry.name == name)
            {
                return Some(entry.index);
            }
            bucket = (bucket + 1) & (self.buckets.len() - 1);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_that_differ_in_any_one_byte_are_told_apart() {
        let with_mark = |length: usize, at: usize, mark: &str| {
            format!("{}{mark}{}", "a".repeat(at), "a".repeat(length - at - 1))
        };
        let places = || (1..24).flat_map(|length| (0..length).map(move |at| (length, at)));
        let mut names = Vec::from_iter(places().map(|(length, at)| with_mark(length, at, "b")));
        names.extend((0..24).map(|length| "a".repeat(length)));
        let names = Vec::from_iter(names.into_iter().map(|name| &*name.leak()));

        let index = FieldIndex::new(&names, &[]);
        for (position, name) in names.iter().enumerate() {
            assert_eq!(index.find(name), Some(position), "{name}");
        }
        for (length, at) in places() {
            assert_eq!(index.find(&with_mark(length, at, "c")), None);
        }
        assert_eq!(FieldIndex::new(&[], &[]).find(""), None);
    }
}
