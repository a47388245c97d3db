//! An rmcp server whose tools take and give generated types, over a pipe in memory.

use rmcp::handler::server::wrapper::Parameters;
use rmcp::{Json, ServiceExt, tool, tool_router};
use serde_json::{Value, json};
use tokio::io::{AsyncBufReadExt, AsyncWriteExt, BufReader};

use crate::schemas::library::{Book, LendBody, Lookup};

#[derive(Clone)]
struct Library;

#[tool_router(server_handler)]
impl Library {
    #[tool(description = "Lends a book.")]
    fn lend(&self, Parameters(loan): Parameters<LendBody>) -> Json<Book> {
        Json(loan.book)
    }

    #[tool(description = "Finds a book.")]
    fn find(&self, Parameters(lookup): Parameters<Lookup>) -> String {
        format!("{lookup:?}")
    }
}

/// Opens a session, and gives the answer to one request.
async fn ask(method: &str, params: Value) -> Value {
    let (near, far) = tokio::io::duplex(1 << 16);
    tokio::spawn(async { Library.serve(far).await.unwrap().waiting().await });
    let greeting = json!({
        "protocolVersion": "2025-06-18",
        "capabilities": {},
        "clientInfo": { "name": "test", "version": "1" },
    });
    let (mut pipe, mut answer) = (BufReader::new(near), String::new());
    for message in [
        json!({ "jsonrpc": "2.0", "id": 1, "method": "initialize", "params": greeting }),
        json!({ "jsonrpc": "2.0", "method": "notifications/initialized" }),
        json!({ "jsonrpc": "2.0", "id": 2, "method": method, "params": params }),
    ] {
        pipe.write_all(format!("{message}\n").as_bytes()).await.unwrap();
        if message.get("id").is_some() {
            answer.clear();
            pipe.read_line(&mut answer).await.unwrap();
        }
    }
    serde_json::from_str(&answer).unwrap()
}

#[tokio::test]
async fn tools_are_listed_with_their_constraints() {
    let answer = ask("tools/list", json!({})).await;
    let tools = answer["result"]["tools"].as_array().unwrap();
    let tool = |name: &str| tools.iter().find(|it| it["name"] == name).unwrap();
    assert_eq!(tool("lend")["inputSchema"]["properties"]["days"]["maximum"], 28);
    assert_eq!(tool("lend")["inputSchema"]["$defs"]["Isbn"]["pattern"], "^[0-9]{13}$");
    assert_eq!(tool("lend")["outputSchema"]["required"], json!(["isbn"]));
    // MCP wants `type: object` even of a union.
    assert_eq!(tool("find")["inputSchema"]["type"], "object");
    assert_eq!(tool("find")["inputSchema"]["oneOf"].as_array().unwrap().len(), 2);
}

#[tokio::test]
async fn a_call_is_checked_before_the_tool_runs() {
    let book = json!({ "isbn": "9780000000002", "subtitle": null });
    let lend = |days: u32| {
        ask("tools/call", json!({ "name": "lend", "arguments": { "book": book, "days": days } }))
    };
    assert_eq!(lend(7).await["result"]["structuredContent"], book);
    let refusal = lend(29).await.to_string();
    assert!(refusal.contains("/days: 29 is more than 28"), "{refusal}");
}
