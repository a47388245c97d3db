//! Every operation of `form-data` and `file-uploads`.

use schemacast::request::File;
use serde_json::json;

use crate::generated::form_data::{DemoFormData, DemoFormDataBody};
use crate::generated::uploads::{image_png, multipart_form_data as multipart};
use crate::judge::{Disagrees, Judge, OpenapiCore, Prism};
use crate::{Outcome, PICTURE, picture_as_text};

pub fn form_data(judge: &Judge) -> Outcome {
    let secret = "a b&scope=1+é%";
    let body =
        DemoFormDataBody::builder().client_id("me").client_secret(secret).scope(-3).build()?;
    let request = DemoFormData::new().with_body(body)?;
    let meant = json!({ "client_id": "me", "client_secret": secret, "scope": -3 });
    judge.check(&request, json!({ "body": meant }));
    judge.read(&request, |token| token.token_type, "string");
    judge.control(&[Prism, OpenapiCore], request, "client_id", "client");
    judge.check(&DemoFormData::new(), json!({}));
    Ok(())
}

pub fn uploads(judge: &Judge) -> Outcome {
    let picture = picture_as_text();
    let whole = image_png::PostAnythingImagePng::new().with_body(PICTURE)?;
    judge.check(&whole, json!({ "body": picture }));

    let file = File::new(PICTURE).with_name("a \"b\"\r\n.png");
    let parts = multipart::PostAnythingMultipartFormdataBody::builder();
    let parts = parts.order_id(1234567).user_id(2).document_file(file.clone()).build()?;
    let one = multipart::PostAnythingMultipartFormdata::new().with_body(parts)?;
    let meant = json!({ "body": { "orderId": 1234567, "userId": 2, "documentFile": picture } });
    // openapi-core takes no part for an integer.
    judge.check_despite(&one, meant, &[Disagrees(OpenapiCore)], "\r\n\r\n1234567\r\n--");
    judge.control(&[Prism], one, "1234567", "many");

    let parts = multipart::PutAnythingMultipartFormdataBody::builder();
    let parts = parts.filename([file, File::new("text")]).build()?;
    let several = multipart::PutAnythingMultipartFormdata::new().with_body(parts)?;
    let meant = json!({ "body": { "filename": [picture, "text"] } });
    // Prism makes no list of the parts that share a name.
    judge.check_despite(&several, meant, &[Disagrees(Prism)], "\r\n\r\ntext\r\n--");
    Ok(())
}
