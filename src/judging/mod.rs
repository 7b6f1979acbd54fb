//! Medbaluatoia, after Olatz Perez de Viñaspre's thesis: people compare two systems' Basque, blind.

mod campaign;
pub mod items;
mod report;
pub mod votes;

pub use campaign::{Campaign, Side};
pub use report::Report;
