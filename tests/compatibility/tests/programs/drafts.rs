//! Drafts 6 to 2020-12 through the derive.

use std::net::Ipv4Addr;

use schemacast::Schema;

#[derive(Schema)]
#[schema(path = "schemas/shape.json")]
struct Shapes;

#[derive(Schema)]
#[schema(path = "schemas/config.yaml", module = "config")]
struct ConfigSchema;

#[derive(Schema)]
#[schema(path = "schemas/employee.json")]
struct Staff;

#[derive(Schema)]
#[schema(path = "schemas/route.json", formats = "all")]
struct Routes;

#[test]
fn draft_06() -> crate::Outcome {
    let shape: <Shapes as Schema>::Root = serde_json::from_str(r#"{"kind":"circle","radius":2}"#)?;
    let width = match shape {
        shapes::Shape::Circle(circle) => 2.0 * *circle.radius,
        shapes::Shape::Square(square) => square.side,
    };
    assert_eq!(width, 4.0);
    Ok(())
}

#[test]
fn draft_07() -> crate::Outcome {
    let mut config: config::Config =
        schemacast::from_str(r#"{ "hosts": ["a", "b"], "labels": { "tier": "web" } }"#)?;
    let hosts = match &config.hosts {
        config::ConfigHosts::String(host) => host.clone(),
        config::ConfigHosts::Array(hosts) => hosts.join(","),
    };
    assert_eq!((hosts.as_str(), config.tls_or_default()), ("a,b", false));
    assert_eq!(config.labels.as_ref().map(|labels| labels["tier"].as_str()), Some("web"));
    config.tls = Some(true);
    assert!(config.validate().is_err() && serde_json::to_string(&config).is_err());
    Ok(())
}

#[test]
fn draft_2019_09() -> crate::Outcome {
    let employee = staff::Employee::builder().name("Ann").desk(7).build()?;
    let (name, desk): (String, Option<i64>) = (employee.name, employee.desk);
    assert_eq!((name.as_str(), desk), ("Ann", Some(7)));
    assert!(schemacast::from_str::<staff::Employee>(r#"{ "name": "Ann", "age": 1 }"#).is_err());
    Ok(())
}

#[test]
fn draft_2020_12() -> crate::Outcome {
    let route: routes::Route =
        schemacast::from_str(r#"{ "gateway": "127.0.0.1", "place": [55.7, 12.6] }"#)?;
    assert_eq!((route.place.latitude, route.place.longitude), (55.7, 12.6));
    assert_eq!(Ipv4Addr::from(&route.gateway), Ipv4Addr::LOCALHOST);
    Ok(())
}
