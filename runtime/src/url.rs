//! Filling in the URL of a server.

/// Appends a variable's value, or the text after it, with one `/` where both have one.
pub fn push_url_piece(url: &mut String, piece: &str) {
    // These wait for a host.
    let needs_slashes = url.ends_with(":/") || url.ends_with("://");
    let has_slash = url.ends_with('/') && !needs_slashes;
    url.push_str(if has_slash { piece.trim_start_matches('/') } else { piece });
}
