//! The option `overlay`.

#[cfg(feature = "overlay")]
mod actions;
#[cfg(feature = "overlay")]
mod dialects;
#[cfg(feature = "overlay")]
mod files;
#[cfg(feature = "overlay")]
mod limits;
#[cfg(feature = "overlay")]
mod mistakes;
#[cfg(feature = "overlay")]
mod project;

/// The workspace's tests have the feature, and those of this package alone do not.
#[cfg(not(feature = "overlay"))]
#[test]
fn without_the_feature_the_option_is_an_error() {
    let generator = schemacast_codegen::Generator::new().source("pet.yaml", "type: string");
    let error = generator.overlay("fixes.yaml").generate().unwrap_err();
    let [only] = error.diagnostics() else { panic!("{error}") };
    assert_eq!(only.message(), "the overlay `fixes.yaml` needs the feature `overlay`");
    assert_eq!(error.files_read(), [std::path::Path::new("fixes.yaml")]);
}
