//! The pages. Each has a folder with its HTML, style, scripts and routes; `shared` holds the style
//! and scripts that any of them may use.

pub mod judge;
mod page;
pub mod review;
pub mod write;

pub use page::{File, Page, SHARED};
