//! Every operation of the Petstore.

use schemacast::client::ErrorKind;
use serde_json::json;

use crate::generated::petstore::{pet, store, user};
use crate::judge::{Disagrees, Judge, OpenapiCore, Prism};
use crate::{Outcome, PICTURE, picture_as_text, typed};

/// Text that must be escaped in a query, in a form and in JSON.
const AWKWARD: &str = "a b&c=d+e%20\"é\"";

pub fn run(judge: &Judge) -> Outcome {
    pets(judge)?;
    orders(judge)?;
    users(judge)
}

fn pets(judge: &Judge) -> Outcome {
    let path = json!({ "petId": 7 });
    let body =
        json!({ "name": AWKWARD, "photoUrls": ["a"], "tags": [{ "id": 1 }], "status": "sold" });
    let add = pet::AddPet { body: typed(&body) };
    // openapi-core fills in the default of the `readOnly` property `id`, and then refuses that.
    let (meant, departures) = (json!({ "body": body }), [Disagrees(OpenapiCore)]);
    judge.check_despite(&add, meant.clone(), &departures, r#""photoUrls":["a"]"#);
    judge.check_despite(
        &pet::UpdatePet { body: typed(&body) },
        meant,
        &departures,
        r#""photoUrls":["a"]"#,
    );
    judge.control(&[Prism], add, "photoUrls", "photos");

    let find = pet::FindPetsByStatus::new(["sold", "pending"])?;
    judge.check(&find, json!({ "query": { "status": ["sold", "pending"] } }));
    judge.read(&find, |pets| pets[0].name.clone(), "doggie");
    judge.control(&[Prism, OpenapiCore], find, "pending", "lost");
    let find = pet::FindPetsByTags::new([AWKWARD, "b,c"])?;
    judge.check(&find, json!({ "query": { "tags": [AWKWARD, "b,c"] } }));

    let get = pet::GetPetById::new(7)?;
    judge.check(&get, json!({ "path": path }));
    judge.read(&get, |pet| pet.photo_urls, ["https://example.com/photo.png"]);
    judge.read_error(&get, 404, |error| error.kind(), ErrorKind::UndeclaredFailure);
    judge.control(&[Prism, OpenapiCore], get, "pet/7", "pet/seven");

    let form = json!({ "name": AWKWARD, "status": "sold" });
    let update = pet::UpdatePetWithForm { pet_id: 7, body: typed(&form) };
    judge.check(&update, json!({ "path": path, "body": form }));

    let delete = pet::DeletePet::new(7)?.with_api_key("its own")?;
    judge.check(&delete, json!({ "path": path, "header": { "api_key": "its own" } }));

    let parts =
        pet::UploadFileBody::builder().additional_metadata(AWKWARD).file(PICTURE).build()?;
    let upload = pet::UploadFile::new(7)?.with_body(parts)?;
    let parts = json!({ "additionalMetadata": AWKWARD, "file": picture_as_text() });
    judge.check(&upload, json!({ "path": path, "body": parts }));
    judge.read(&upload, |response| response.message, Some("string".to_owned()));
    Ok(())
}

fn orders(judge: &Judge) -> Outcome {
    judge.check(&store::GetInventory::new(), json!({}));
    judge.read(&store::GetInventory::new(), |counts| counts.is_empty(), false);

    let body = json!({ "petId": 7, "shipDate": "2024-05-01T09:00:00+02:00", "complete": true });
    let place = store::PlaceOrder { body: typed(&body) };
    judge.check(&place, json!({ "body": body }));
    judge.read(&place, |order| order.ship_date.is_some(), true);

    judge.check(&store::GetOrderById::new(10)?, json!({ "path": { "orderId": 10 } }));
    judge.check(&store::DeleteOrder::new(1)?, json!({ "path": { "orderId": 1 } }));
    Ok(())
}

fn users(judge: &Judge) -> Outcome {
    let (body, name) = (json!({ "username": AWKWARD, "userStatus": -1 }), "a b?c#é");
    let (list, path) = (json!([body, {}]), json!({ "username": name }));
    judge.check(&user::CreateUser { body: typed(&body) }, json!({ "body": body }));
    judge.check(&user::CreateUsersWithArrayInput { body: typed(&list) }, json!({ "body": list }));
    judge.check(&user::CreateUsersWithListInput { body: typed(&list) }, json!({ "body": list }));

    let login = user::LoginUser::new(name, AWKWARD)?;
    judge.check(&login, json!({ "query": { "username": name, "password": AWKWARD } }));
    judge.read(&login, |session| session, "string");
    judge.check(&user::LogoutUser::new(), json!({}));

    judge.check(&user::GetUserByName::new(name)?, json!({ "path": path }));
    let update = user::UpdateUser { username: name.to_owned(), body: typed(&body) };
    judge.check(&update, json!({ "path": path, "body": body }));
    judge.check(&user::DeleteUser::new(name)?, json!({ "path": path }));
    Ok(())
}
