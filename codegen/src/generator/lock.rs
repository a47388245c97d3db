//! Works out what the lock of a project should say.

use crate::diagnostic::{Problems, Severity};
use crate::load::{MAX_FILE_BYTES, Sources};
use crate::lock::{self, Lock};
use crate::options::user_code::UserCode;
use crate::output::file;
use crate::{Error, Project};

impl Project {
    /// The lock as it is now, if there is one.
    ///
    /// # Errors
    ///
    /// If it cannot be read, is damaged or has a newer version.
    pub fn read_lock(&self) -> Result<Option<Lock>, Error> {
        let mut sources = Sources::default();
        let mut problems = Problems::default();
        let lock = lock::read(&self.lock_file(), &mut sources, &mut problems);
        let errors = problems.errors.iter().map(|error| sources.diagnose(error, Severity::Error));
        let errors = Vec::from_iter(errors);
        if errors.is_empty() { Ok(lock) } else { Err(Error::input(errors, sources.files_read())) }
    }

    /// The names that the modules have today, without those that were removed.
    ///
    /// # Errors
    ///
    /// As [`Self::plan`].
    pub fn names(&self) -> Result<Lock, Error> {
        let sections = self.run(
            |_| true,
            |module| {
                let mut generator = module.generator();
                generator.options.records_lock = true;
                generator
                    .run(UserCode::default(), |plan, _| Some((module.name.clone(), plan.lock?)))
            },
        )?;
        Ok(Lock { sections: sections.into_iter().flatten().collect() })
    }

    /// Replaces the lock in one step, unless it has this text already.
    ///
    /// # Errors
    ///
    /// If it cannot be written. It is then left as it was.
    pub fn write_lock(&self, lock: &Lock) -> Result<(), Error> {
        let text = lock.to_string();
        if text.len() as u64 > MAX_FILE_BYTES {
            let limit = MAX_FILE_BYTES >> 20;
            let message = format!("the lock would be larger than the limit of {limit} MiB");
            return Err(Error::output(message + "; use `only`, or several projects"));
        }
        file::replace(&self.lock_file(), &[], |sink| sink(&text))
    }
}
