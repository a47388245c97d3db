//! Lists within lists, paths whose values hold slashes, and a host with variables.

use schemacast::{Error, Request};
use schemacast_derive::Schema;

use self::works::*;
use super::wire;

#[derive(Schema)]
#[schema(path = "tests/requests/openapi/foundry.yaml", edition = 2)]
struct Works;

fn lists(rows: &[&[&str]]) -> Vec<Vec<String>> {
    rows.iter().map(|row| row.iter().map(|word| (*word).to_owned()).collect()).collect()
}

fn rows() -> Vec<Vec<String>> {
    lists(&[&["a", "b"], &["c"]])
}

#[test]
fn each_level_of_a_list_has_its_own_delimiter() -> Result<(), Error> {
    let request = Grid::new(rows())?.with_rows(rows())?.with_each(rows())?.with_cells(rows())?;
    assert_eq!(wire(&request), "/grids/a,b%20c?rows=a,b%7Cc&each=a,b&each=c\ncells: a,b|c");

    let mut request = Grid::new(lists(&[&["a,b"]]))?.with_rows(lists(&[]))?;
    request.cube = Some(vec![vec![vec![1, 2], vec![3]], vec![vec![4]]]);
    assert_eq!(wire(&request), "/grids/a%2Cb?cube=1%7C2%093,4");
    Ok(())
}

#[test]
fn form_data_has_lists_within_lists_and_the_parameters_of_its_media_type() -> Result<(), Error> {
    assert_eq!(
        wire(&AddMould::new(AddMouldBody::new(rows(), rows()))?),
        "/moulds\nContent-Type: application/x-www-form-urlencoded; charset=utf-8\n\n\
         rows=a,b%7Cc&each=a,b&each=c"
    );
    let parts = wire(&ReplaceMould::new(ReplaceMouldBody::new(rows(), rows()))?);
    assert!(parts.contains("multipart/form-data; charset=utf-8; boundary=BOUNDARY\n"));
    let contents = parts.split("\r\n\r\n").skip(1).filter_map(|rest| rest.lines().next());
    assert_eq!(Vec::from_iter(contents), ["a,b|c", "a,b", "c"]);
    Ok(())
}

#[test]
fn an_item_cannot_hold_the_delimiter_of_any_level() -> Result<(), Error> {
    let grid = || Grid::new(rows()).unwrap();
    for outcome in [
        Grid::new(lists(&[&["a b"]])),
        grid().with_rows(lists(&[&["a|b"]])),
        grid().with_cells(lists(&[&["a,b"]])),
        grid().with_cells(lists(&[&["a|b"]])),
        grid().with_flat(rows()),
    ] {
        assert!(outcome.unwrap_err().to_string().contains("cannot be an item"));
    }
    assert!(wire(&grid().with_flat(lists(&[&["a"], &["b"]]))?).ends_with("?flat=a,b"));
    Ok(())
}

#[test]
fn a_file_that_is_the_only_part_has_the_name_of_its_parameter() -> Result<(), Error> {
    assert!(wire(&AddDrawing::new("lines")?).contains("form-data; name=\"sheet\";"));
    Ok(())
}

#[test]
fn slashes_stay_where_the_description_says_so() -> Result<(), Error> {
    assert_eq!(wire(&Ovens::new("/firms/a%20b")?), "/firms/a%20b/ovens");
    assert_eq!(wire(&Ovens::new("a/b")?.with_after("c%2F/&d")?), "/a/b/ovens?after=c%2F/%26d");
    assert_eq!(wire(&Plan::new("a/b:c%2F")?), "/plans/a/b%3Ac%252F/size");
    assert_eq!(wire(&Reserved::new("a/b:c")?), "/reserved/a/b:c");
    assert_eq!(wire(&Starred::new("a/b/")?), "/starred/a/b/");
    assert_eq!(wire(&Greedy::new("a/b")?), "/greedy/a/b");
    // The edition fixes this name.
    assert_eq!(Plan::new("a")?.key_equal_star_star, "a");
    assert_eq!(wire(&Team::new("a/b")?), "/teams/a%2Fb");
    Ok(())
}

#[test]
fn a_value_must_have_the_segments_of_its_variable() -> Result<(), Error> {
    assert_eq!(wire(&CoolHall::new("halls/7")?), "/v2/halls/7:cool");
    for key in ["halls", "halls/", "yards/7", "halls/7/ovens/1"] {
        assert!(CoolHall::new(key).unwrap_err().to_string().contains("\"halls/*\""), "{key}");
    }
    assert_eq!(wire(&Door::new("halls/7/door")?), "/v2/halls/7/door");
    assert_eq!(wire(&Door::new("halls/7/a/b/door")?), "/v2/halls/7/a/b/door");
    assert!(Door::new("halls/door").is_err() && Door::new("halls/7/a").is_err());
    Ok(())
}

#[test]
fn a_value_with_slashes_cannot_change_the_route() -> Result<(), Error> {
    for value in ["", ".", "..", "a/../b", "a/..", "./a", "a/..;b", "..\\a", "a\\..", "/", "//a"] {
        assert!(Ovens::new(value).is_err(), "{value}");
        assert!(Plan::new(value).is_err() && Reserved::new(value).is_err(), "{value}");
    }
    for value in ["%2e%2E", "a/.%2e/b", "..%2Fa", "a%2f%2e%2e", "..%5ca"] {
        assert!(Ovens::new(value).is_err() && Reserved::new(value).is_err(), "{value}");
    }
    assert!(Plan::new("/a").is_err() && Reserved::new("/a").is_err());
    assert_eq!(wire(&Plan::new("%2f/a?b#c\\d")?), "/plans/%252f/a%3Fb%23c%5Cd/size");
    assert_eq!(wire(&Ovens::new("\\a?b#c")?), "/%5Ca%3Fb%23c/ovens");
    Ok(())
}

#[test]
fn a_host_template_is_a_server_with_variables() {
    assert_eq!(Ovens::BASE_URL, Some("https://west.foundry.example/casts"));
    let [secure, plain] = Ovens::SERVERS else { panic!("there are two schemes") };
    assert_eq!(secure.url(), "https://{plant}.{zone}/casts");
    assert_eq!(plain.url(), "http://{plant}.{zone}/casts");
    let [plant, zone] = secure.variables() else { panic!("there are two variables") };
    assert_eq!((plant.name(), plant.allowed()), ("plant", &["east", "west"][..]));
    assert_eq!((zone.name(), zone.default_value()), ("zone", "foundry.example"));
}
