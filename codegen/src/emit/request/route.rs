//! How a request is sent and its response read: the `Request` trait.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::Input;
use super::encode::encode;
use crate::emit::Emitter;
use crate::emit::literal::string;
use crate::graph::http::Style;
use crate::graph::{Link, Piece, Response};
use crate::shape::Ty;

/// The link's path, with the names of its fields as variables, and without their modifiers.
pub(super) fn template(link: &Link, inputs: &[Input<'_>]) -> String {
    let piece = |piece: &Piece| match piece {
        Piece::Literal(text) => text.clone(),
        Piece::Variable(at, expansion) => {
            let opening = match expansion.style {
                Style::Simple if expansion.follows_comma => ",{",
                Style::Simple => "{",
                Style::Label => ".{",
                Style::Segments => "/{",
                Style::Matrix => "{;",
                Style::Form => "{?",
            };
            format!("{opening}{}}}", inputs[*at].name)
        }
    };
    link.path.iter().map(piece).collect()
}

/// The base URL that a whole URL starts with: the API's own if that fits, or else its site.
fn base_of<'t>(url: &'t str, usual: Option<&'t str>) -> Option<&'t str> {
    let (scheme, rest) = url.split_once("://").filter(|_| !url.starts_with('/'))?;
    let site = &url[..scheme.len() + "://".len() + rest.find('/').unwrap_or(rest.len())];
    let fits = |base: &&str| url.strip_prefix(*base).is_some_and(|path| path.starts_with('/'));
    usual.filter(fits).or(Some(site))
}

impl Emitter<'_, '_> {
    pub(super) fn implement_request(
        &mut self,
        link: &Link,
        name: &Ident,
        inputs: &[Input<'_>],
    ) -> TokenStream {
        let template = template(link, inputs);
        let usual = self.schemas.graph.base_url.as_deref();
        let own = base_of(&template, usual);
        let skipped = own.map_or(0, str::len);
        let base_url = match own.or(usual).map(string) {
            Some(url) => {
                let some = self.path("Some");
                quote!(#some(#url))
            }
            None => self.path("None"),
        };
        let (response, decode) = self.response(link.response);
        let parameter = if link.response == Response::Nothing { quote!(_) } else { quote!(body) };
        let (method, path) = (string(&link.method), string(&template[skipped..]));
        let option = self.path("Option");
        let encoded = self.result(quote!(rt::Encoded));
        let decoded = self.result(quote!(Self::Response));
        let encode = encode(link, inputs, skipped);
        quote! {
            impl rt::Request for #name {
                type Response = #response;

                const METHOD: &str = #method;
                const PATH: &str = #path;
                const BASE_URL: #option<&str> = #base_url;

                fn encode(&self) -> #encoded {
                    #encode
                }

                fn decode(#parameter: &[u8]) -> #decoded {
                    #decode
                }
            }
        }
    }

    /// The type of a response, and the expression that reads it from `body`.
    fn response(&mut self, response: Response) -> (TokenStream, TokenStream) {
        let ty = |node| self.model.types[&node].unboxed().clone();
        let ty = match response {
            Response::Nothing => return (quote!(()), quote!(rt::Ok(()))),
            Response::Text => return (self.path("String"), quote!(rt::decode_text(body))),
            Response::Bytes => {
                let vec = self.path("Vec");
                return (quote!(#vec<u8>), quote!(rt::Ok(body.to_vec())));
            }
            Response::One(node) => ty(node),
            Response::List(node) => Ty::List(Box::new(ty(node))),
        };
        let decode = match ty.leaf() {
            Ty::Foreign(_) => quote!(rt::decode_unchecked(body)),
            _ => quote!(rt::from_slice(body)),
        };
        (self.ty(&ty), decode)
    }
}
