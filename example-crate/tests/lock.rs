//! The checked-in lock is up to date, as `schemacast lock --check` would say.

use schemacast_codegen::Project;

#[test]
fn the_lock_has_todays_names() {
    let project = Project::open(Project::FILE_NAME).unwrap();
    let is_current = project.read_lock().unwrap() == Some(project.names().unwrap());
    assert!(is_current, "delete schemacast.lock, and run `schemacast lock` in example-crate");
}
