//! Every customer.

use std::path::Path;

use schemacast::Client;
use serde_json::json;

use crate::generated::stripe::{Api, GetCustomers};
use crate::server::{Server, header, target};
use crate::{JSON, Outcome, example};

pub async fn list_customers(descriptions: &Path) -> Outcome {
    let server = Server::start();
    let customer = example(&descriptions.join("stripe"), "/schemas/customer")?;
    let page = |ids: &[&str], has_more: bool| {
        let data = Vec::from_iter(ids.iter().map(|id| {
            let mut customer = customer.clone();
            customer["id"] = json!(id);
            customer
        }));
        json!({ "object": "list", "url": "/v1/customers", "data": data, "has_more": has_more })
    };
    server.answer(200, &[JSON], &page(&["cus_1", "cus_2"], true).to_string());
    server.answer(429, &[JSON, "retry-after: 0"], r#"{"error":{"type":"api_error"}}"#);
    server.answer(200, &[JSON], &page(&["cus_3"], false).to_string());
    server.answer(400, &[JSON], r#"{"error":{"type":"invalid_request_error","param":"limit"}}"#);

    let client = Client::new(super::transport()?).base_url(server.url("")).retries(1);
    let api = Api::new(client).with_bearer_auth("test-key");
    let call = api.get_customers().limit(2).expand(["data.default_source"]);
    let mut customers = call.header("Stripe-Account", "acct_1").items();
    let mut ids = Vec::new();
    while let Some(customer) = wait!(customers.next()) {
        ids.push(customer?.id.to_string());
    }
    assert_eq!(ids, ["cus_1", "cus_2", "cus_3"]);

    let error = wait!(api.get_customers().limit(0).send()).unwrap_err();
    let failure = error.failure::<GetCustomers>().ok_or("the failure has no type")?;
    assert_eq!(failure.error.param.as_deref(), Some("limit"));

    let received = server.received();
    let first = "GET /v1/customers?expand%5B0%5D=data.default_source&limit=2";
    assert_eq!(target(&received[0]), first);
    assert_eq!(target(&received[2]), format!("{first}&starting_after=cus_2"));
    assert_eq!(header(&received[2], "authorization"), ["Bearer test-key"]);
    assert_eq!(header(&received[2], "stripe-account"), ["acct_1"]);
    Ok(())
}
