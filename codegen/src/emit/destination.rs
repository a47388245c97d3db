//! Where code goes: into one stream of tokens, or to the printer.

use std::convert::Infallible;
use std::mem;

use proc_macro2::TokenStream;
use quote::quote;

/// Takes code in order. It all belongs to the innermost open module.
pub(super) trait Destination {
    type Error;

    /// Whole items, none of which is a macro call.
    fn items(&mut self, items: TokenStream) -> Result<(), Self::Error>;

    fn macro_call(&mut self, call: TokenStream) -> Result<(), Self::Error>;

    /// An item on one line, with a comment after it that the compiler shows with an error there.
    fn line(&mut self, item: TokenStream, comment: &str) -> Result<(), Self::Error>;

    /// An item with a list of any length. `frame` makes the item from the list's content.
    fn table(
        &mut self,
        frame: impl FnOnce(TokenStream) -> TokenStream,
        rows: impl Iterator<Item = TokenStream>,
    ) -> Result<(), Self::Error>;

    /// `head` is all of the module that comes before its `{`.
    fn open_module(&mut self, head: TokenStream) -> Result<(), Self::Error>;

    fn close_module(&mut self) -> Result<(), Self::Error>;
}

/// Code that waits to go to a [`Destination`].
#[derive(Default)]
pub(super) struct Code(Vec<Part>);

enum Part {
    Items(TokenStream),
    MacroCall(TokenStream),
}

impl Code {
    pub(super) fn items(&mut self, items: TokenStream) {
        self.0.push(Part::Items(items));
    }

    pub(super) fn macro_call(&mut self, call: TokenStream) {
        self.0.push(Part::MacroCall(call));
    }

    pub(super) fn write_to<D: Destination>(self, destination: &mut D) -> Result<(), D::Error> {
        self.0.into_iter().try_for_each(|part| match part {
            Part::Items(items) => destination.items(items),
            Part::MacroCall(call) => destination.macro_call(call),
        })
    }
}

/// Joins all code into one stream.
#[derive(Default)]
pub(super) struct Tokens {
    /// Those of the innermost open module.
    items: Vec<TokenStream>,
    /// For each open module, its head and the items before it.
    enclosing: Vec<(TokenStream, Vec<TokenStream>)>,
}

impl Tokens {
    pub(super) fn finish(self) -> TokenStream {
        TokenStream::from_iter(self.items)
    }
}

impl Destination for Tokens {
    type Error = Infallible;

    fn items(&mut self, items: TokenStream) -> Result<(), Infallible> {
        self.items.push(items);
        Ok(())
    }

    fn macro_call(&mut self, call: TokenStream) -> Result<(), Infallible> {
        self.items(call)
    }

    fn line(&mut self, item: TokenStream, _comment: &str) -> Result<(), Infallible> {
        self.items(item)
    }

    fn table(
        &mut self,
        frame: impl FnOnce(TokenStream) -> TokenStream,
        rows: impl Iterator<Item = TokenStream>,
    ) -> Result<(), Infallible> {
        self.items(frame(quote!(#(#rows,)*)))
    }

    fn open_module(&mut self, head: TokenStream) -> Result<(), Infallible> {
        self.enclosing.push((head, mem::take(&mut self.items)));
        Ok(())
    }

    fn close_module(&mut self) -> Result<(), Infallible> {
        let (head, earlier) = self.enclosing.pop().unwrap_or_default();
        let content = TokenStream::from_iter(mem::replace(&mut self.items, earlier));
        self.items(quote!(#head { #content }))
    }
}
