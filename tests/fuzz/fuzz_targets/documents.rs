#![no_main]

use schemacast_codegen::Dialect;
use schemacast_fuzz::generate;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // Without a dollar sign, plain or escaped, there is no reference that could read another file.
    if bytes.contains(&b'$') || bytes.windows(2).any(|pair| matches!(pair, b"24" | b"2\0")) {
        return;
    }
    for extension in ["json", "yaml"] {
        let _ = generate(extension, bytes, Dialect::Draft07);
    }
    let is_shallow = bytes.iter().filter(|byte| b"[{".contains(byte)).count() < 64;
    if is_shallow && serde_json::from_slice::<serde_json::Value>(bytes).is_ok() {
        let schema = [br#"{"x-any": "#, bytes, b"}"].concat();
        generate("json", &schema, Dialect::Draft07).unwrap();
    }
});
