//! The notes behind `--trace`.

/// Where the stages describe their work, if anyone asked.
pub type Trace<'t> = Option<&'t mut String>;

pub fn note(trace: &mut Trace, text: impl FnOnce() -> String) {
    if let Some(trace) = trace {
        trace.push_str(&text());
    }
}
