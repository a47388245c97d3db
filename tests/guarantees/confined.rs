//! Runs a test with little memory and an ordinary thread's stack.

use std::process::Command;
use std::{env, panic, thread};

/// The stack of a thread that `std` or tokio starts.
const STACK_BYTES: usize = 2 << 20;

/// Set in the process that runs under the cap.
const IS_CONFINED: &str = "SCHEMACAST_TEST_IS_CONFINED";

/// Runs `body` on a 2 MB thread, in a process with `megabytes` of address space, of which the test
/// program itself takes some 40. Only Linux has the cap.
///
/// The process is this program, running only the calling test again. So make this call the whole of
/// a `#[test]`.
pub fn confined(megabytes: usize, body: impl FnOnce() + Send + 'static) {
    if cfg!(target_os = "linux") && env::var_os(IS_CONFINED).is_none() {
        return run_test_again(megabytes);
    }
    let worker = thread::Builder::new().stack_size(STACK_BYTES).spawn(body).unwrap();
    if let Err(failure) = worker.join() {
        panic::resume_unwind(failure);
    }
}

fn run_test_again(megabytes: usize) {
    let current = thread::current();
    let test = current.name().expect("the harness names each thread after its test");
    let output = Command::new("sh")
        .args(["-c", r#"ulimit -v "$1" && shift && exec "$@""#, "sh"])
        .arg((megabytes * 1024).to_string())
        .arg(env::current_exe().unwrap())
        .args([test, "--exact", "--include-ignored", "--nocapture", "--color=never"])
        .env(IS_CONFINED, "1")
        // Otherwise glibc reserves 64 MB of address space for each thread.
        .env("MALLOC_ARENA_MAX", "1")
        // A backtrace needs memory of its own.
        .env("RUST_BACKTRACE", "0")
        .output()
        .unwrap();
    let stdout = String::from_utf8_lossy(&output.stdout);
    let stderr = String::from_utf8_lossy(&output.stderr);
    assert!(
        output.status.success() && stdout.contains("ok. 1 passed"),
        "under a cap of {megabytes} MB: {}\n{stdout:.2000}\n{stderr:.2000}",
        output.status
    );
}
