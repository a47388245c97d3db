#![no_main]

use std::collections::HashSet;

use libfuzzer_sys::arbitrary::{Result, Unstructured};
use schemacast_codegen::Generator;
use schemacast_fuzz::{code, mutate};

fn run(input: &mut Unstructured<'_>) -> Result<()> {
    let check = input.int_in_range(0..=4)?;
    let [tolerant, schemars, keep_order, client] = input.arbitrary()?;
    let text = mutate::description(input)?.to_string();
    if std::env::var_os("FUZZ_SHOW").is_some() {
        eprintln!("{text}");
    }
    let generator = Generator::new().edition(2).source("api.json", text);
    let generator =
        generator.tolerant(tolerant).schemars(schemars).keep_order(keep_order).client(client);
    match check {
        0 => _ = code::generate(&generator),
        1 => code::check_layout(&generator),
        2 => generator.check().iter().for_each(|it| assert!(!it.to_string().is_empty())),
        _ => {
            let Ok(items) = generator.plan(|plan| plan.items()) else { return Ok(()) };
            let paths = HashSet::<_>::from_iter(items.iter().map(|it| it.path()));
            assert_eq!(paths.len(), items.len(), "{items:#?}");
            let path = input.choose(&items)?.path();
            let selected = generator.only(path).plan(|plan| plan.items()).unwrap();
            assert!(selected.iter().any(|it| it.path() == path), "{path}: {selected:#?}");
        }
    }
    Ok(())
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let _ = run(&mut Unstructured::new(bytes));
});
