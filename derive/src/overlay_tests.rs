//! Where the derive shows the errors of an overlay.

use crate::settings::Settings;

#[test]
fn an_error_in_an_overlay_is_at_its_option_even_in_the_folder_of_the_schemas() {
    let settings = Settings::new(&syn::parse_quote! {
        #[schema(path = "tests/overlay", overlay("tests/overlay/fixes.yaml", "gone.yaml"))]
        struct Names;
    });
    let error = settings.generator.plan(|_| ()).unwrap_err();
    let places = error.diagnostics().iter().map(|found| settings.place_of(found).to_string());
    let overlay = "tests/overlay/fixes.yaml";
    let expected = ["gone.yaml", "tests/overlay", overlay, overlay].map(|path| format!("{path:?}"));
    assert_eq!(Vec::from_iter(places), expected);
}
