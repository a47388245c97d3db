//! Reads the events that sse-starlette writes, with each of its line ends.

use schemacast::client::{ErrorKind, Event};
use schemacast::request::HasEvents;
use schemacast::{Client, ClientError};

use crate::Outcome;
use crate::generated::events::Ticks;

type Item = Result<Event<<Ticks as HasEvents>::Event>, ClientError>;

pub fn run(url: &str) -> Outcome {
    let agent = ureq::Agent::from(ureq::Agent::config_builder().proxy(None).build());
    let blocking = Client::new(agent).base_url(url);
    let asynchronous = Client::new(reqwest::Client::builder().no_proxy().build()?).base_url(url);
    let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build()?;
    for separator in ["\r\n", "\r", "\n"] {
        let request = Ticks::new(separator)?;
        check(blocking.stream_reconnecting(&request, 1)?.collect())?;

        let mut events = runtime.block_on(asynchronous.stream_reconnecting(&request, 1))?;
        check(std::iter::from_fn(|| runtime.block_on(events.next())).collect())?;
    }
    println!("events: sse-starlette's were read through ureq and reqwest");
    Ok(())
}

fn check(mut items: Vec<Item>) -> Outcome {
    let error = items.pop().and_then(Result::err).ok_or("the last item is no error")?;
    assert_eq!(error.kind(), ErrorKind::ErrorEvent, "{error}");
    assert!(error.to_string().ends_with("out of ticks"), "{error}");
    assert_eq!(items.len(), 4);
    for (item, number) in items.into_iter().zip(1..) {
        let event = item?;
        assert_eq!((event.name(), event.id()), ("tick", Some(&*number.to_string())));
        assert_eq!(event.into_data().text, format!("tïck\u{2028}{number}"));
    }
    Ok(())
}
