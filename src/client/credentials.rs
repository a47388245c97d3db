//! The headers and keys that a client adds to requests, and keeping them out of other places.

use base64::prelude::{BASE64_STANDARD, Engine};
use http::header::{AUTHORIZATION, COOKIE, PROXY_AUTHORIZATION};
use http::{HeaderMap, HeaderName, HeaderValue};
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};
use url::{Url, form_urlencoded};

use super::secrets::Secrets;

pub(super) const RESERVED: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'-').remove(b'.').remove(b'_').remove(b'~');

/// The headers that HTTP clients know to hold credentials.
pub(super) static STANDARD_HEADERS: [HeaderName; 3] = [AUTHORIZATION, COOKIE, PROXY_AUTHORIZATION];

/// What only the API's own origin gets. Default headers count, since they often hold a key.
#[derive(Clone, Default)]
pub(super) struct Credentials {
    headers: HeaderMap,
    query: Vec<(String, String)>,
    cookies: Vec<(String, String)>,
    secrets: Secrets,
}

impl Credentials {
    pub(super) fn header(&mut self, name: &str, value: &str) -> Result<(), String> {
        let (name, mut checked) = header(name, value)?;
        if STANDARD_HEADERS.contains(&name) {
            checked.set_sensitive(true);
            self.add_secret_header(value);
        }
        self.headers.insert(name, checked);
        Ok(())
    }

    pub(super) fn bearer(&mut self, token: &str) -> Result<(), String> {
        self.header(AUTHORIZATION.as_str(), &format!("Bearer {token}"))
    }

    pub(super) fn basic(&mut self, user: &str, password: &str) -> Result<(), String> {
        if user.contains(':') {
            return Err("the user of basic credentials cannot hold a `:`".to_owned());
        }
        self.secrets.add_basic(user, password);
        let encoded = BASE64_STANDARD.encode(format!("{user}:{password}"));
        self.header(AUTHORIZATION.as_str(), &format!("Basic {encoded}"))
    }

    pub(super) fn key_in_header(&mut self, name: &str, key: &str) -> Result<(), String> {
        let (name, mut value) = header(name, key)?;
        value.set_sensitive(true);
        self.headers.insert(name, value);
        self.add_secret_header(key);
        Ok(())
    }

    pub(super) fn key_in_query(&mut self, name: &str, key: &str) {
        replace_pair(&mut self.query, name, key);
        self.secrets.add(key);
        self.secrets.add(&utf8_percent_encode(key, RESERVED).to_string());
    }

    pub(super) fn key_in_cookie(&mut self, name: &str, key: &str) -> Result<(), String> {
        // A cookie's name is a token, as a header's is.
        let fits = |byte: u8| byte.is_ascii_graphic() && byte != b';';
        if HeaderName::try_from(name).is_err() || !key.bytes().all(fits) {
            return Err(format!("the cookie {name:?} has a character that a cookie cannot hold"));
        }
        replace_pair(&mut self.cookies, name, key);
        self.secrets.add(key);
        Ok(())
    }

    /// Moves a user and password out of `url`. They count unless there is another `Authorization`.
    pub(super) fn take_user_info(&mut self, url: &mut Url) -> Result<(), String> {
        let decode = |text| percent_decode_str(text).decode_utf8_lossy();
        let (user, password) = (decode(url.username()), decode(url.password().unwrap_or_default()));
        if !(self.headers.contains_key(AUTHORIZATION) || user.is_empty() && password.is_empty()) {
            self.basic(&user, &password)?;
        }
        self.remove_from(url);
        Ok(())
    }

    /// Keeps only the default headers that are not known to be credentials.
    pub(super) fn make_anonymous(&mut self) {
        let plain = self.headers.iter().filter(|(_, value)| !value.is_sensitive());
        self.headers = plain.map(|(name, value)| (name.clone(), value.clone())).collect();
        self.query.clear();
        self.cookies.clear();
    }

    /// Hides the credentials among a request's own headers too.
    pub(super) fn note_secrets_in(&mut self, headers: &HeaderMap) {
        for value in headers.values().filter(|value| value.is_sensitive()) {
            self.add_secret_header(&String::from_utf8_lossy(value.as_bytes()));
        }
    }

    /// Hides what `earlier` hides too.
    pub(super) fn note_secrets_of(&mut self, earlier: &Self) {
        self.secrets.add_all(&earlier.secrets);
    }

    pub(super) fn has_secrets(&self) -> bool {
        !self.secrets.is_empty()
    }

    pub(super) fn has_header(&self, name: &HeaderName) -> bool {
        self.headers.contains_key(name)
    }

    pub(super) fn has_key_in_query(&self) -> bool {
        !self.query.is_empty()
    }

    /// Adds all that the request does not have under the same name.
    pub(super) fn add_to(&self, url: &mut Url, headers: &mut HeaderMap) {
        for (name, key) in &self.query {
            if !url.query_pairs().any(|(own, _)| own == *name) {
                let [name, key] = [name, key].map(|text| utf8_percent_encode(text, RESERVED));
                let before = url.query().filter(|query| !query.is_empty());
                let before = before.map(|query| format!("{query}&")).unwrap_or_default();
                url.set_query(Some(&format!("{before}{name}={key}")));
            }
        }
        self.add_cookies(headers);
        for (name, value) in &self.headers {
            headers.entry(name).or_insert_with(|| value.clone());
        }
    }

    /// Makes one `Cookie` header of the request's own, the default one and the keys.
    fn add_cookies(&self, headers: &mut HeaderMap) {
        let given = headers.get_all(COOKIE).iter().chain(self.headers.get(COOKIE));
        let given = given.map(|value| value.as_bytes().to_vec());
        let keys = self.cookies.iter().map(|(name, key)| format!("{name}={key}").into_bytes());
        let all = Vec::from_iter(given.chain(keys)).join(&b"; "[..]);
        if let Ok(mut value) = HeaderValue::try_from(all)
            && !value.is_empty()
        {
            value.set_sensitive(true);
            headers.insert(COOKIE, value);
        }
    }

    /// Takes credentials out of a URL. A server's links often repeat the query that it was sent.
    pub(super) fn remove_from(&self, url: &mut Url) {
        // These fail only for a URL that cannot have a user.
        let _ = (url.set_username(""), url.set_password(None));
        let is_key = |pair: &str| {
            form_urlencoded::parse(pair.as_bytes()).any(|(name, value)| {
                self.query.iter().any(|(own, key)| *own == name && *key == value)
            })
        };
        if let Some(query) = url.query() {
            let kept = Vec::from_iter(query.split('&').filter(|pair| !is_key(pair))).join("&");
            url.set_query((!kept.is_empty()).then_some(&kept));
        }
    }

    pub(super) fn shows_in(&self, text: &str) -> bool {
        self.secrets.shows_in(text)
    }

    /// `text` from a server or a transport, fit for a message.
    pub(super) fn redact(&self, text: &str) -> String {
        self.secrets.redact(text)
    }

    /// Notes the secret in a header's value, which may follow a scheme such as `Bearer`.
    fn add_secret_header(&mut self, value: &str) {
        self.secrets.add(value.split_once(' ').map_or(value, |(_, secret)| secret));
    }
}

fn header(name: &str, value: &str) -> Result<(HeaderName, HeaderValue), String> {
    // The name is not shown: a mistaken one may be a whole line, such as `Authorization: ...`.
    let name = HeaderName::try_from(name)
        .map_err(|_| "a header's name is empty, or has a character such as a space or a `:`")?;
    let value = HeaderValue::from_bytes(value.as_bytes()).map_err(|_| {
        format!("the value for the header `{name}` has a line break or another control character")
    })?;
    Ok((name, value))
}

fn replace_pair(pairs: &mut Vec<(String, String)>, name: &str, value: &str) {
    pairs.retain(|(other, _)| other != name);
    pairs.push((name.to_owned(), value.to_owned()));
}
