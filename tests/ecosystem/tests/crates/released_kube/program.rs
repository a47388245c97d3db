//! A namespaced and a cluster-wide kind, as an operator uses them.

use std::error::Error;

use axum::Router;
use axum::http::Uri;
use axum::routing::post;
use kube::api::PostParams;
use kube::core::{ClusterResourceScope, ObjectMeta};
use kube::{Api, Client, Resource, ResourceExt};
use serde_json::json;

use super::fleet::v1::{Tug, TugSpec, TugStatus, TugTow};
use super::fleet::v1alpha1::Quay;

#[tokio::test]
async fn creates_a_namespaced_resource() -> Result<(), Box<dyn Error>> {
    let echo = post(|body: String| async { body });
    let server = Router::new().route("/apis/fleet.example/v1/namespaces/port/tugs", echo);
    let tugs: Api<Tug> = Api::default_namespaced(Client::new(server, "port"));

    let spec = TugSpec::builder().crew(3).tow(TugTow::new("v1", "Pod")?).build()?;
    let mut tug = Tug::new(ObjectMeta::default(), spec);
    tug.meta_mut().name = Some("ada".into());
    tug.status = Some(TugStatus::builder().moored(true).build()?);
    let created = tugs.create(&PostParams::default(), &tug).await?;

    let manifest = json!({
        "apiVersion": "fleet.example/v1",
        "kind": "Tug",
        "metadata": { "name": "ada" },
        "spec": { "crew": 3, "tow": { "apiVersion": "v1", "kind": "Pod" } },
        "status": { "moored": true },
    });
    assert_eq!(serde_json::to_value(&created)?, manifest);
    assert_eq!(created.name_any(), "ada");
    assert_eq!(Tug::kind(&()), Tug::KIND);
    Ok(())
}

#[tokio::test]
async fn checks_a_cluster_wide_resource_that_it_fetches() -> Result<(), Box<dyn Error>> {
    fn url_path<K: Resource<Scope = ClusterResourceScope, DynamicType = ()>>() -> String {
        K::url_path(&(), None)
    }
    assert_eq!(url_path::<Quay>(), "/apis/fleet.example/v1alpha1/quays");

    let server = Router::new().fallback(|uri: Uri| async move {
        let metadata = json!({ "name": uri.path().rsplit('/').next() });
        json!({ "apiVersion": Quay::API_VERSION, "kind": "Quay", "metadata": metadata, "depth": 9 })
            .to_string()
    });
    let quays: Api<Quay> = Api::all(Client::new(server, "port"));
    assert_eq!(quays.get("north").await?.depth, Some(9));
    let error = quays.get("north-north-west").await.unwrap_err();
    assert!(error.to_string().contains("/metadata/name"), "{error}");
    Ok(())
}
