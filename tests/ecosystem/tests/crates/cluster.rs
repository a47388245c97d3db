//! `--kube`: `kube::Api` against a service that stands in for the API server.

use std::sync::{Arc, Mutex};

use axum::Router;
use axum::http::{Method, Uri};
use futures_util::TryStreamExt;
use kube::api::{ListParams, Patch, PatchParams, PostParams, WatchEvent, WatchParams};
use kube::core::{ApiResource, ClusterResourceScope, DeserializeGuard, ObjectMeta};
use kube::{Api, Client, Resource, ResourceExt};
use schemars::generate::SchemaSettings;
use serde_json::{Value, json};

use self::crds::v1::{BackupPolicy, BackupPolicySpec, BackupPolicyStatus, NfsVault};

#[derive(schemacast::Schema)]
#[schema(path = "schemas/backups.yaml", module = crds, edition = 2, kube, schemars)]
struct Crds;

const POLICIES: &str = "/apis/storage.example/v1/namespaces/shop/backuppolicies";

/// Gives every request the same answer, and remembers the last.
#[derive(Clone, Default)]
struct Mock(Arc<Mutex<Option<(String, Value)>>>);

impl Mock {
    fn answering(answer: impl ToString) -> (Self, Client) {
        let (mock, answer) = (Self::default(), answer.to_string());
        let last = mock.clone();
        let service = Router::new().fallback(move |method: Method, uri: Uri, body: String| {
            let body = serde_json::from_str(&body).unwrap_or(Value::Null);
            *last.0.lock().unwrap() = Some((format!("{method} {}", uri.path()), body));
            std::future::ready(answer.clone())
        });
        (mock, Client::new(service, "shop"))
    }

    /// The method and path, and the body.
    fn request(&self) -> (String, Value) {
        self.0.lock().unwrap().take().unwrap()
    }
}

/// A resource with all that the API server adds. Unlike the items of a built-in kind's list, those
/// of a custom one have `apiVersion` and `kind` too.
fn stored(name: &str, copies: i32) -> Value {
    json!({
        "apiVersion": "storage.example/v1",
        "kind": "BackupPolicy",
        "metadata": {
            "creationTimestamp": "2026-03-01T08:00:00Z",
            "finalizers": ["storage.example/copies"],
            "generation": 2,
            "labels": { "tier": "gold" },
            "managedFields": [{
                "apiVersion": "storage.example/v1",
                "fieldsType": "FieldsV1",
                "fieldsV1": { "f:spec": { ".": {}, "f:copies": {} } },
                "manager": "kubectl",
                "operation": "Update",
                "time": "2026-03-01T08:00:00Z",
            }],
            "name": name,
            "namespace": "shop",
            "ownerReferences": [{ "apiVersion": "v1", "kind": "Pod", "name": "db", "uid": "7" }],
            "resourceVersion": "41",
            "uid": "0b1f6c1e-52d0-4c7a-9a59-3f8f3f0a7c11",
        },
        "spec": {
            "copies": copies,
            "job": { "apiVersion": "batch/v1", "kind": "Job", "metadata": { "name": "j" }, "spec": {} },
            "addedInALaterRelease": true,
        },
        "status": { "lastRun": "2026-03-02T01:30:00.25+01:00" },
    })
}

fn list(items: &[Value]) -> Value {
    json!({
        "apiVersion": "storage.example/v1",
        "items": items,
        "kind": "BackupPolicyList",
        "metadata": { "continue": "", "resourceVersion": "42" },
    })
}

fn named(name: &str) -> ObjectMeta {
    ObjectMeta { name: Some(name.to_owned()), ..ObjectMeta::default() }
}

fn vault(name: &str) -> Value {
    json!({
        "apiVersion": "storage.example/v1",
        "kind": "NFSVault",
        "metadata": { "name": name },
        "host": "nas",
    })
}

#[test]
fn each_version_of_a_kind_has_the_names_of_its_crd() {
    let ApiResource { group, version, api_version, kind, plural, .. } =
        ApiResource::erase::<crds::v1beta1::NfsVault>(&());
    assert_eq!(
        [group, version, api_version, kind, plural],
        ["storage.example", "v1beta1", "storage.example/v1beta1", "NFSVault", "nfsvaults"]
    );
    assert_eq!(NfsVault::api_version(&()), NfsVault::API_VERSION);
}

#[tokio::test]
async fn a_cluster_wide_kind_has_no_namespace_in_its_url() {
    fn cluster_wide<K: Resource<Scope = ClusterResourceScope, DynamicType = ()>>(
        client: Client,
    ) -> Api<K> {
        Api::all(client)
    }
    let (mock, client) = Mock::answering(vault("vault-a"));
    let found: NfsVault = cluster_wide(client).get("vault-a").await.unwrap();
    assert_eq!(found.host.unwrap(), "nas");
    assert_eq!(mock.request().0, "GET /apis/storage.example/v1/nfsvaults/vault-a");
}

#[tokio::test]
async fn what_was_fetched_is_replaced_with_nothing_lost() {
    let mut document = stored("nightly", 3);
    let (mock, client) = Mock::answering(&document);
    let api = Api::<BackupPolicy>::default_namespaced(client);
    let mut policy = api.get("nightly").await.unwrap();
    assert_eq!(mock.request().0, format!("GET {POLICIES}/nightly"));
    assert_eq!(policy.spec.job.as_ref().unwrap().metadata, Some(named("j")));
    assert_eq!(policy.owner_ref(&()).unwrap().kind, "BackupPolicy");

    policy.labels_mut().insert("checked".into(), "yes".into());
    api.replace("nightly", &PostParams::default(), &policy).await.unwrap();
    document["metadata"]["labels"]["checked"] = json!("yes");
    assert_eq!(mock.request(), (format!("PUT {POLICIES}/nightly"), document));
}

#[tokio::test]
async fn a_new_resource_is_sent_with_its_api_version_and_kind() {
    let (mock, client) = Mock::answering(stored("nightly", 3));
    let api = Api::namespaced(client, "shop");
    let spec = BackupPolicySpec::new(3).unwrap();
    let mut policy = BackupPolicy::builder().metadata(named("nightly")).spec(spec).build().unwrap();
    let mut manifest = json!({
        "apiVersion": "storage.example/v1",
        "kind": "BackupPolicy",
        "metadata": { "name": "nightly" },
        "spec": { "copies": 3 },
    });
    let created = api.create(&PostParams::default(), &policy).await.unwrap();
    assert_eq!(created.resource_version().unwrap(), "41");
    assert_eq!(mock.request(), (format!("POST {POLICIES}"), manifest.clone()));

    let time = "2026-03-03T00:00:00Z";
    policy.status = Some(BackupPolicyStatus::builder().last_run(time).build().unwrap());
    manifest["status"] = json!({ "lastRun": time });
    api.patch_status("nightly", &PatchParams::apply("test"), &Patch::Apply(&policy)).await.unwrap();
    assert_eq!(mock.request(), (format!("PATCH {POLICIES}/nightly/status"), manifest.clone()));
    api.replace_status("nightly", &PostParams::default(), &policy).await.unwrap();
    assert_eq!(mock.request(), (format!("PUT {POLICIES}/nightly/status"), manifest));
}

#[tokio::test]
async fn a_list_gives_its_items() {
    let items = [stored("nightly", 3), stored("weekly", 1)];
    let (mock, client) = Mock::answering(list(&items));
    let found = Api::<BackupPolicy>::all(client).list(&ListParams::default()).await.unwrap();
    assert_eq!(json!(found.items), json!(items));
    assert_eq!(mock.request().0, "GET /apis/storage.example/v1/backuppolicies");
}

#[tokio::test]
async fn an_invalid_item_fails_a_list_unless_it_is_guarded() {
    let (_, client) = Mock::answering(list(&[stored("nightly", 3), stored("never", 0)]));
    let all = ListParams::default();
    let error = Api::<BackupPolicy>::all(client.clone()).list(&all).await.unwrap_err();
    assert!(error.to_string().contains("/spec/copies: 0 is less than 1"), "{error}");

    let found = Api::<DeserializeGuard<BackupPolicy>>::all(client).list(&all).await.unwrap();
    let [valid, invalid] = &found.items[..] else { panic!("{found:?}") };
    assert_eq!(json!(valid.0.as_ref().unwrap()), stored("nightly", 3));
    assert_eq!(invalid.name_any(), "never");
    assert_eq!(invalid.0.as_ref().unwrap_err().error, "/spec/copies: 0 is less than 1");
}

#[tokio::test]
async fn a_watch_gives_its_events() {
    let bookmark = json!({
        "apiVersion": "storage.example/v1",
        "kind": "BackupPolicy",
        "metadata": { "resourceVersion": "50" },
    });
    let events = [
        json!({ "type": "ADDED", "object": stored("nightly", 1) }),
        // With the tag last, serde buffers the object.
        json!({ "object": stored("nightly", 2), "type": "MODIFIED" }),
        json!({ "type": "BOOKMARK", "object": bookmark }),
        json!({ "type": "DELETED", "object": stored("nightly", 3) }),
    ];
    let (_, client) = Mock::answering(events.map(|it| format!("{it}\n")).concat());
    let api = Api::<BackupPolicy>::default_namespaced(client);
    let stream = api.watch(&WatchParams::default(), "42").await.unwrap();
    let events: Vec<_> = stream.try_collect().await.unwrap();
    use WatchEvent::{Added, Bookmark, Deleted, Modified};
    let [Added(added), Modified(modified), Bookmark(_), Deleted(deleted)] = &events[..] else {
        panic!("{events:?}")
    };
    assert_eq!(json!([added, modified, deleted]), json!([1, 2, 3].map(|n| stored("nightly", n))));
}

#[test]
fn the_rules_of_a_kind_and_of_its_metadata_hold() {
    let read = serde_json::from_value::<NfsVault>;
    let error = read(vault("shed")).unwrap_err().to_string();
    assert!(error.starts_with("/metadata/name: "), "{error}");
    let error = schemacast::from_value::<NfsVault>(vault("shed")).unwrap_err();
    assert_eq!(Vec::from_iter(error.violations().iter().map(|it| it.keyword())), ["pattern"]);
    assert!(NfsVault::builder().metadata(named("shed")).host("nas").build().is_err());

    let mut renamed = read(vault("vault-a")).unwrap();
    renamed.meta_mut().name = Some("shed".into());
    assert!(serde_json::to_string(&renamed).is_err());

    for (key, value) in [("claim", "beside the host"), ("kind", "BackupPolicy")] {
        let mut document = vault("vault-a");
        document[key] = json!(value);
        assert!(read(document).is_err(), "{key}");
    }
}

#[test]
fn metadata_keeps_only_what_object_meta_holds() {
    let mut document = vault("vault-a");
    document["metadata"] = json!({
        "unknown": 1,
        "creationTimestamp": null,
        "deletionTimestamp": "2026-03-01T09:00:00.5+01:00",
    });
    let read: NfsVault = serde_json::from_value(document).unwrap();
    assert_eq!(json!(read)["metadata"], json!({ "deletionTimestamp": "2026-03-01T08:00:00Z" }));
}

#[test]
fn a_kind_reports_its_schema() {
    let inlining = SchemaSettings::draft2020_12().with(|it| it.inline_subschemas = true);
    let schema = inlining.into_generator().into_root_schema_for::<BackupPolicy>().to_value();
    assert_eq!(schema["required"], json!(["apiVersion", "kind", "metadata", "spec"]));
    // Without k8s-openapi's feature `schemars`, `ObjectMeta` has no schema of its own.
    let metadata = &schema["properties"]["metadata"]["allOf"][0];
    assert_eq!(metadata["properties"]["name"]["type"], "string");
}
