//! A chat with a tool, the same as a stream, files, and speech.

use schemacast::client::ErrorKind;
use schemacast::request::File;
use schemacast::{Client, ClientError};
use serde_json::{Value, json};

use crate::generated::openai::builder::CreateChatCompletionRequestBuilder;
use crate::generated::openai::{
    Api, ChatCompletionRequestAssistantMessage, ChatCompletionRequestToolMessage,
    ChatCompletionRequestUserMessage, ChatCompletionTool, CreateChatCompletionRequest,
    CreateFileRequest, CreateSpeechRequest, FunctionObject,
};
use crate::server::{Server, header, target};
use crate::{JSON, Outcome, body, scratch};

const QUESTION: &str = "Is it raining in Leeds?";
const ARGUMENTS: &str = r#"{"town":"Leeds"}"#;

fn api(server: &Server) -> Outcome<Api<super::Transport>> {
    let client = Client::new(super::transport()?).base_url(server.url("/v1"));
    Ok(Api::new(client).with_api_key_auth("user-key").with_admin_api_key_auth("admin-key"))
}

fn chat() -> Result<CreateChatCompletionRequestBuilder, ClientError> {
    let weather = FunctionObject::builder()
        .name("weather")
        .parameters(json!({ "type": "object", "properties": { "town": { "type": "string" } } }))
        .build()?;
    Ok(CreateChatCompletionRequest::builder()
        .model("gpt-4o")
        .messages([ChatCompletionRequestUserMessage::new(QUESTION)?])
        .tools([ChatCompletionTool::new(weather)]))
}

pub async fn chat_with_a_tool() -> Outcome {
    let server = Server::start();
    let call = json!({
        "id": "call_1", "type": "function", "function": { "name": "weather", "arguments": ARGUMENTS }
    });
    server.answer(200, &[JSON], &completion("tool_calls", Value::Null, json!([call])));
    server.answer(200, &[JSON], &completion("stop", json!("It is."), json!([])));

    let api = api(&server)?;
    let mut request = chat()?.build()?;
    let mut first = wait!(api.chat().create_chat_completion(request.clone()).send())?;
    let calls = first.choices.remove(0).message.tool_calls.unwrap_or_default();
    let asked = calls[0].as_function().ok_or("it calls no function")?.clone();
    assert_eq!(asked.function.arguments, ARGUMENTS);
    let assistant = ChatCompletionRequestAssistantMessage::builder().tool_calls(calls).build()?;
    request.messages.push(assistant.into());
    request.messages.push(ChatCompletionRequestToolMessage::new("rain", asked.id)?.into());
    let second = wait!(api.chat().create_chat_completion(request).send())?;
    assert_eq!(second.choices[0].message.content.as_deref(), Some("It is."));

    let received = server.received();
    assert_eq!(target(&received[0]), "POST /v1/chat/completions");
    assert_eq!(header(&received[0], "authorization"), ["Bearer user-key"]);
    assert_eq!(body(&received[0])?["tools"][0]["type"], "function");
    let messages = json!([
        { "role": "user", "content": QUESTION },
        { "role": "assistant", "tool_calls": [call] },
        { "role": "tool", "content": "rain", "tool_call_id": "call_1" },
    ]);
    assert_eq!(body(&received[1])?["messages"], messages);
    Ok(())
}

pub async fn chat_as_a_stream() -> Outcome {
    let server = Server::start();
    let piece = |arguments| json!({ "tool_calls": [{ "index": 0, "function": { "arguments": arguments } }] });
    let events = [
        chunk(json!({ "role": "assistant", "content": "Let me " }), Value::Null),
        chunk(json!({ "content": "look." }), Value::Null),
        chunk(piece(&ARGUMENTS[..5]), Value::Null),
        chunk(piece(&ARGUMENTS[5..]), Value::Null),
        chunk(json!({}), json!("tool_calls")),
        "data: [DONE]\n\n".to_owned(),
    ];
    let stream_type = ["content-type: text/event-stream; charset=utf-8"];
    server.answer(200, &stream_type, &events.concat());
    server.answer(200, &stream_type, "data: {\"error\":{\"message\":\"The model is busy.\"}}\n\n");

    let api = api(&server)?;
    let request = chat()?.stream(true).build()?;
    let mut chunks = wait!(api.chat().create_chat_completion(request.clone()).stream())?;
    let mut text = String::new();
    let mut arguments = String::new();
    while let Some(chunk) = wait!(chunks.next()) {
        let delta = chunk?.into_data().choices.remove(0).delta;
        text.extend(delta.content.into_value());
        let functions = delta.tool_calls.into_iter().flatten().filter_map(|call| call.function);
        arguments.extend(functions.filter_map(|function| function.arguments));
    }
    assert_eq!(text, "Let me look.");
    assert_eq!(arguments, ARGUMENTS);

    let mut chunks = wait!(api.chat().create_chat_completion(request).stream())?;
    let error = wait!(chunks.next()).ok_or("there is no event")?.unwrap_err();
    assert_eq!(error.kind(), ErrorKind::ErrorEvent);
    assert!(error.to_string().contains("The model is busy."), "{error}");

    let error = wait!(api.chat().create_chat_completion(chat()?.build()?).stream()).unwrap_err();
    assert!(error.to_string().contains("set its `stream` to true"), "{error}");
    let received = server.received();
    assert_eq!(received.len(), 2);
    assert_eq!(header(&received[0], "accept"), ["text/event-stream"]);
    Ok(())
}

pub async fn upload_a_file() -> Outcome {
    let server = Server::start();
    server.answer(200, &[JSON], &file("file-1").to_string());
    let lines = "{\"prompt\":\"Hello\"}\n".repeat(20_000);
    let path = scratch("training.jsonl");
    std::fs::write(&path, &lines)?;

    let api = api(&server)?;
    let request = CreateFileRequest::new(File::open(path)?, "fine-tune")?;
    assert_eq!(wait!(api.files().create_file(request).send())?.id, "file-1");

    let received = server.received().remove(0);
    assert!(received.contains("name=\"file\"; filename=\"training.jsonl\""));
    assert!(received.contains(&format!("\r\n\r\n{lines}\r\n--")));
    assert!(received.contains("\r\n\r\nfine-tune\r\n--"));
    Ok(())
}

pub async fn list_every_file() -> Outcome {
    let server = Server::start();
    for (ids, has_more) in [(["a", "b"], true), (["c", "d"], false)] {
        let page = json!({
            "object": "list", "data": ids.map(file), "first_id": ids[0], "last_id": ids[1],
            "has_more": has_more,
        });
        server.answer(200, &[JSON], &page.to_string());
    }

    let api = api(&server)?;
    let mut files = api.files().list_files().limit(2).items();
    let mut ids = Vec::new();
    while let Some(file) = wait!(files.next()) {
        ids.push(file?.id);
    }
    assert_eq!(ids, ["a", "b", "c", "d"]);
    assert_eq!(server.targets(), ["GET /v1/files?limit=2", "GET /v1/files?limit=2&after=b"]);
    Ok(())
}

pub async fn save_speech() -> Outcome {
    let server = Server::start();
    let sound = Vec::from_iter((0..=u8::MAX).cycle().take(300_000));
    server.answer_bytes(200, &["content-type: audio/mpeg"], &sound);
    let path = scratch("speech.mp3");
    std::fs::write(&path, "")?;

    let api = api(&server)?;
    let request = CreateSpeechRequest::new("tts-1", "It is raining.", "alloy")?;
    let speech = wait!(api.audio().create_speech(request).download())?;
    wait!(speech.save(&path))?;

    assert!(std::fs::read(path)? == sound);
    let sent = json!({ "model": "tts-1", "input": "It is raining.", "voice": "alloy" });
    assert_eq!(body(&server.received()[0])?, sent);
    Ok(())
}

fn completion(finish_reason: &str, content: Value, tool_calls: Value) -> String {
    let message = json!({ "role": "assistant", "content": content, "refusal": null, "tool_calls": tool_calls });
    let choice =
        json!({ "index": 0, "message": message, "logprobs": null, "finish_reason": finish_reason });
    with_choice("chat.completion", choice).to_string()
}

fn chunk(delta: Value, finish_reason: Value) -> String {
    let choice =
        json!({ "index": 0, "delta": delta, "logprobs": null, "finish_reason": finish_reason });
    format!("data: {}\n\n", with_choice("chat.completion.chunk", choice))
}

fn with_choice(object: &str, choice: Value) -> Value {
    json!({ "id": "chat-1", "object": object, "created": 1, "model": "gpt-4o", "choices": [choice] })
}

fn file(id: &str) -> Value {
    json!({
        "id": id, "object": "file", "bytes": 9, "created_at": 1, "filename": "training.jsonl",
        "purpose": "fine-tune", "status": "processed",
    })
}
