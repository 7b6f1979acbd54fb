//! The lists of `dictionaries/english-word-lists.tsv`, as constants.

include!(concat!(env!("OUT_DIR"), "/word_lists.rs"));
