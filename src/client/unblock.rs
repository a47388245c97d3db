//! Using files from async code.

use std::io;

/// Does `work` on one of Tokio's blocking threads, or right here if there is no such runtime.
pub(super) async fn unblock<T: Send + 'static>(
    work: impl FnOnce() -> io::Result<T> + Send + 'static,
) -> io::Result<T> {
    #[cfg(feature = "reqwest")]
    if let Ok(runtime) = tokio::runtime::Handle::try_current() {
        return runtime.spawn_blocking(work).await?;
    }
    work()
}
