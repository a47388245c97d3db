//! Fills a buffer.

use schemacast_runtime::{Step, Token, TokenBuffer, View};

use crate::read_error::ReadError;
use crate::reader::{Input, Outcome, Properties, Slot, State, no_value};

/// Appends each value that it gets to a buffer.
pub(crate) struct Fill<'a>(pub(crate) &'a mut TokenBuffer);

impl Slot for Fill<'_> {
    fn state(&self) -> State {
        State::Empty
    }

    fn fill(&mut self, input: Input<'_>) -> Outcome {
        match input.outline() {
            View::Null => self.0.push(Token::Null),
            View::Bool(value) => self.0.push(Token::Bool(value)),
            View::Number(number) => match input.digits() {
                Some(digits) => self.0.push_digits(number, digits.to_owned()),
                None => self.0.push(Token::Number(number)),
            },
            View::String(text) => self.0.push_str(text),
            View::Array(_) => return self.array(input),
            View::Object(_) => return self.object(input),
            View::Foreign(_) => return Err(no_value()),
        }
        Ok(())
    }
}

impl Fill<'_> {
    fn array(&mut self, input: Input<'_>) -> Outcome {
        let mut items = input.array()?;
        let at = self.0.open();
        let mut count = 0;
        while items.next(self, false)? {
            count += 1;
        }
        self.0.close(at, false, count);
        Ok(())
    }

    fn object(&mut self, input: Input<'_>) -> Outcome {
        let mut object = input.object()?;
        let properties = object.properties();
        let at = self.0.open();
        let mut count = 0;
        while self.key(properties)? {
            self.value(properties)?;
            count += 2;
        }
        self.0.close(at, true, count);
        Ok(())
    }

    /// Buffers the next key, and says whether there was one.
    #[inline]
    pub(crate) fn key(&mut self, properties: &mut dyn Properties) -> Result<bool, ReadError> {
        let Some(key) = properties.key()? else { return Ok(false) };
        self.0.push_str(key);
        Ok(true)
    }

    /// Buffers the value of the key that was buffered last.
    #[inline]
    pub(crate) fn value(&mut self, properties: &mut dyn Properties) -> Outcome {
        let key = self.0.position() - 1;
        properties.value(self, false).map_err(|error| error.under(Step::Key(self.0.key(key))))
    }
}
