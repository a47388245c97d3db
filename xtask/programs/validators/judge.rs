//! Sending one request to both validators, and holding them to what they should say.

use std::cell::RefCell;
use std::fmt::Debug;

use schemacast::request::{Encoded, HttpError, Reply};
use schemacast::{Client, ClientError, Error, Request};
use serde_json::Value;
use ureq::http::{self, HeaderMap};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Validator {
    Prism,
    OpenapiCore,
}

pub use Validator::{OpenapiCore, Prism};

type Sent<R> = Result<Reply<<R as Request>::Response>, ClientError>;

pub struct Judge {
    /// In the order of [`Validator`].
    clients: [(Client<ureq::Agent>, Client<reqwest::Client>); 2],
    runtime: tokio::runtime::Runtime,
    tally: RefCell<Tally>,
}

#[derive(Default)]
struct Tally {
    requests: usize,
    /// In the order of [`Validator`].
    agreed: [usize; 2],
    /// The requests on which both validators depart from the specification.
    unconfirmed: usize,
    responses: usize,
    controls: usize,
    faults: Vec<String>,
}

/// How a validator departs from the specification on a request. `docs/conformance.md` lists them.
#[derive(Clone, Copy, PartialEq)]
pub enum Departure {
    /// It refuses or misreads the request. It must go on doing so, so that none is excused in vain.
    Disagrees(Validator),
    /// The request ends its process, so it is not sent there.
    Crashes(Validator),
}

pub use Departure::{Crashes, Disagrees};

impl Judge {
    pub fn new(urls: &[String; 2]) -> Result<Self, Box<dyn std::error::Error>> {
        // The examples in descriptions name real hosts, so no redirect is followed.
        fn client<T>(transport: T, url: &str) -> Client<T> {
            let client = Client::new(transport).base_url(url).max_redirects(0);
            client.bearer("a-token").api_key_header("api_key", "a-key")
        }
        let agent = ureq::Agent::config_builder().proxy(None).build().new_agent();
        let other = reqwest::Client::builder().no_proxy().build()?;
        let clients =
            urls.each_ref().map(|url| (client(agent.clone(), url), client(other.clone(), url)));
        let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build()?;
        Ok(Self { clients, runtime, tally: RefCell::default() })
    }

    /// Prism must accept `request`, and openapi-core must read exactly `meant` from it.
    pub fn check<R: Request>(&self, request: &R, meant: Value) {
        self.check_despite(request, meant, &[], "");
    }

    /// The same but for `departures`. The request must hold the text that the specification has
    /// `prescribed`.
    pub fn check_despite<R: Request>(
        &self,
        request: &R,
        meant: Value,
        departures: &[Departure],
        prescribed: &str,
    ) {
        self.tally.borrow_mut().requests += 1;
        self.tally.borrow_mut().unconfirmed += usize::from(departures.len() == 2);
        let text = as_text(request);
        if !text.contains(prescribed) {
            self.fail(format!("{text}\nlacks {prescribed:?}"));
        }
        for validator in [Prism, OpenapiCore] {
            if departures.contains(&Crashes(validator)) {
                continue;
            }
            let objections = self.send(validator, request, None).map(|sent| match validator {
                Prism => refusal(validator, &sent),
                OpenapiCore => refusal(validator, &sent).or_else(|| misreading(&sent, &meant)),
            });
            match (departures.contains(&Disagrees(validator)), objections) {
                (false, [None, None]) => self.tally.borrow_mut().agreed[validator as usize] += 1,
                (true, [Some(_), Some(_)]) => {}
                (_, said) => self.fail(format!("{text}\n{validator:?} says {said:?}")),
            }
        }
    }

    /// Reads Prism's successful response, in which `part` must be `expected`.
    pub fn read<R: Request, T: PartialEq<U> + Debug, U: Debug>(
        &self,
        request: &R,
        part: impl Fn(R::Response) -> T,
        expected: U,
    ) {
        let read = self.send(Prism, request, None).map(|sent| Ok(part(sent?.into_body()?)));
        self.compare(request, read, expected);
    }

    /// Has Prism answer with `status`. The `part` of that error must be `expected`.
    pub fn read_error<R: Request, T: PartialEq + Debug>(
        &self,
        request: &R,
        status: u16,
        part: impl Fn(ClientError) -> T,
        expected: T,
    ) {
        let read = self.send(Prism, request, Some(status)).map(|sent| Ok(sent.err().map(&part)));
        self.compare(request, read, Some(expected));
    }

    fn compare<R: Request, T: PartialEq<U> + Debug, U: Debug>(
        &self,
        request: &R,
        read: [Result<T, ClientError>; 2],
        expected: U,
    ) {
        self.tally.borrow_mut().responses += 1;
        if !read.iter().all(|it| it.as_ref().is_ok_and(|it| *it == expected)) {
            self.fail(format!("{}\ngives {read:?}, and not {expected:?}", as_text(request)));
        }
    }

    /// Each of `validators` must take `request`, and refuse it once `right` in its URL or body has
    /// become `wrong`.
    pub fn control<R: Request>(
        &self,
        validators: &[Validator],
        request: R,
        right: &str,
        wrong: &str,
    ) {
        self.tally.borrow_mut().controls += 1;
        for (wrong, is_refused) in [(right, false), (wrong, true)] {
            let sent = Spoilt { request: &request, right, wrong };
            for &validator in validators {
                let said = self.send(validator, &sent, None).map(|it| refusal(validator, &it));
                if said.iter().any(|it| it.is_some() != is_refused) {
                    self.fail(format!(
                        "{}\nis a control, but {validator:?} says {said:?}",
                        as_text(&sent)
                    ));
                }
            }
        }
    }

    /// Sends through both transports. Prism answers with `status` if there is one.
    fn send<R: Request>(&self, to: Validator, request: &R, status: Option<u16>) -> [Sent<R>; 2] {
        let (mut blocking, mut asynchronous) = self.clients[to as usize].clone();
        if let Some(code) = status.map(|status| format!("code={status}")) {
            blocking = blocking.header("Prefer", &code);
            asynchronous = asynchronous.header("Prefer", &code);
        }
        let sent = [blocking.send(request), self.runtime.block_on(asynchronous.send(request))];
        for error in sent.iter().filter_map(|it| it.as_ref().err()) {
            if error.response().is_none() {
                self.fail(format!("{}\n{to:?} gives no verdict: {error}", as_text(request)));
            }
        }
        sent
    }

    pub fn fail(&self, fault: String) {
        self.tally.borrow_mut().faults.push(fault);
    }

    /// Prints the counts and the faults, and says whether all was well.
    pub fn report(self, name: &str) -> bool {
        let Tally { requests, agreed: [prism, core], unconfirmed, responses, controls, faults } =
            self.tally.into_inner();
        println!(
            "{}  {name}: {requests} requests, {prism} accepted by Prism, {core} read as meant by \
             openapi-core, {unconfirmed} by neither; {responses} responses; {controls} controls",
            if faults.is_empty() { "pass" } else { "FAIL" },
        );
        faults.iter().for_each(|fault| println!("\n{fault}\n"));
        faults.is_empty()
    }
}

fn header<'a, T>(sent: &'a Result<Reply<T>, ClientError>, name: &str) -> Option<&'a str> {
    let headers: &HeaderMap = match sent {
        Ok(reply) => reply.headers(),
        Err(error) => error.response()?.headers(),
    };
    headers.get(name)?.to_str().ok()
}

/// Why a validator refuses a request, if it does.
fn refusal<T>(validator: Validator, sent: &Result<Reply<T>, ClientError>) -> Option<String> {
    let error = sent.as_ref().err().map(ClientError::to_string);
    match validator {
        OpenapiCore => error.filter(|_| header(sent, "decoded").is_none()),
        // A status alone says nothing, since some operations declare only failures.
        Prism => {
            let violations = header(sent, "sl-violations").filter(|it| it.contains("[\"request\""));
            let is_prisms_own = header(sent, "content-type") == Some("application/problem+json");
            let is_unanswered = sent.as_ref().is_err_and(|error| error.response().is_none());
            violations.map(str::to_owned).or(error.filter(|_| is_prisms_own || is_unanswered))
        }
    }
}

fn misreading<T>(sent: &Result<Reply<T>, ClientError>, meant: &Value) -> Option<String> {
    let decoded = header(sent, "decoded").unwrap_or_default();
    let is_right = serde_json::from_str::<Value>(decoded).is_ok_and(|it| it == *meant);
    (!is_right).then(|| format!("that it holds {decoded}"))
}

fn as_text<R: Request>(request: &R) -> String {
    let Ok(sent) = request.to_http_at("http://host") else { return R::PATH.to_owned() };
    let headers = sent.headers().iter();
    let headers =
        headers.map(|(name, it)| format!("{name}: {}\n", it.to_str().unwrap_or_default()));
    let (headers, body) = (String::from_iter(headers), String::from_utf8_lossy(sent.body()));
    format!("{} {}\n{headers}{body}", sent.method(), sent.uri())
}

/// A request that generated code would refuse to make.
struct Spoilt<'a, R> {
    request: &'a R,
    right: &'a str,
    wrong: &'a str,
}

impl<R: Request> Request for Spoilt<'_, R> {
    type Response = ();

    const METHOD: &'static str = R::METHOD;
    const PATH: &'static str = R::PATH;
    const BASE_URL: Option<&'static str> = None;

    fn encode(&self) -> Result<Encoded, Error> {
        self.request.encode()
    }

    fn decode(_: &[u8]) -> Result<(), Error> {
        Ok(())
    }

    fn to_http_at(&self, base_url: &str) -> Result<http::Request<Vec<u8>>, HttpError> {
        let spoil = |text: &str| text.replace(self.right, self.wrong);
        let mut request = self.request.to_http_at(base_url)?;
        let url = spoil(&request.uri().to_string());
        *request.uri_mut() = url.parse().map_err(|it| HttpError::Http(http::Error::from(it)))?;
        Ok(request.map(|body| spoil(&String::from_utf8_lossy(&body)).into_bytes()))
    }
}
