//! What a page is made of.

use crate::server::service::{Service, Work};

pub const SHARED: &[File] = files!("shared": "style.css", "dom.js", "language.js", "post.js");

/// A style sheet or a script: the path that it is served at, and its content.
pub type File = (&'static str, &'static str);

/// `S` is what its routes share.
pub struct Page<S: 'static = Service> {
    /// Where the HTML is served. It has one step at most, as the HTML's links are relative.
    pub path: &'static str,
    pub html: &'static str,
    pub files: &'static [File],
    /// What the page posts to. These routes are its own, and may change in any release.
    pub routes: &'static [(&'static str, Work<S>)],
}

/// Embeds the files of a folder here, each to be served at `/FOLDER/NAME`.
macro_rules! files {
    ($folder:literal: $($name:literal),+ $(,)?) => {
        &[$((
            concat!("/", $folder, "/", $name),
            include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/src/server/pages/", $folder, "/", $name)),
        )),+]
    };
}
pub(super) use files;
