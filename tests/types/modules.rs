//! The modules of folders and of builders.

#[derive(schemacast_derive::Schema)]
#[schema(path = "tests/types/schemas/firm", edition = 2)]
struct Firm;

#[test]
fn folders_are_modules_that_export_their_roots() {
    let text = r#"{"latest": {"rate": {"percent": 21}, "buyer": {"region": "BE"}}}"#;
    let account: firm::Account = schemacast::from_str(text).unwrap();
    let invoice: firm::billing::invoice::Invoice = account.latest.unwrap();
    let rate: firm::billing::tax::Rate = invoice.rate;
    assert_eq!(serde_json::to_string(&rate).unwrap(), r#"{"percent":21}"#);

    let error = schemacast::from_str::<firm::Account>(&text.replace("BE", "be")).unwrap_err();
    assert!(error.to_string().contains("/latest/buyer/region"), "{error}");
}

#[test]
fn a_default_holds_a_checked_type_of_another_folder() {
    let customer = firm::people::Customer::default();
    let region: &firm::billing::tax::rate::Region = customer.region_or_default();
    assert_eq!(region.as_str(), "NL");
}

#[test]
fn a_glob_import_leaves_the_prelude_alone() {
    use firm::people::customer::*;

    let last: Result<CustomerResult, _> = serde_json::from_str(r#""late""#);
    assert_eq!(last.unwrap(), CustomerResult::Late);
}

#[test]
fn builders_have_a_module_and_leave_their_names_to_the_schema() {
    use firm::people::customer::{self, Customer, CustomerBuilder};

    let builder: customer::builder::CustomerBuilder = Customer::builder();
    assert!(builder.clone().region("FR").build().is_ok());
    assert!(builder.region("France").build().is_err());

    let tradesman = CustomerBuilder::builder().trade("mason").build().unwrap();
    assert_eq!(tradesman.trade.as_deref(), Some("mason"));
    let named: firm::builder_schema::Builder =
        firm::Builder::builder().name("Ada").build().unwrap();
    assert_eq!(named.name.as_deref(), Some("Ada"));
}

#[derive(schemacast_derive::Schema)]
#[schema(
    path = "tests/types/schemas/firm/people/customer.yaml",
    edition = 2,
    rename("#/$defs/result" = "Option"),
    replace("#/properties/partners" = "Vec<CustomerBuilder>")
)]
struct Adapted;

#[test]
fn builders_see_the_types_that_the_user_names() {
    let masons = vec![adapted::CustomerBuilder::builder().trade("mason").build().unwrap()];
    let builder = adapted::Customer::builder().partners(masons.clone()).last(adapted::Option::Paid);
    assert_eq!(builder.build().unwrap().partners, Some(masons));
}
