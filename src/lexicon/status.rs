//! The statuses that term bases give their terms, in the spellings of the standard and of tools.

/// How a status that forbids a term starts, less its spaces and hyphens.
const FORBIDDING: &str = "deprecated superseded notrecommended nonrecommended obsolete outdated \
    forbidden prohibited banned blocked blacklist rejected notallowed disallowed notapproved \
    notadmitted notpermitted donotuse dontuse nottobeused avoid invalid incorrect retired withdrawn \
    deleted prohibido obsoleto desaconsejado rechazado baztertu debekatu zaharkitu";

fn plain(status: &str) -> String {
    status.chars().filter(|c| c.is_alphabetic()).flat_map(char::to_lowercase).collect()
}

pub fn forbids(status: &str) -> bool {
    let status = plain(status);
    FORBIDDING.split(' ').any(|start| status.starts_with(start))
}

pub fn prefers(status: &str) -> bool {
    plain(status).starts_with("preferred")
}
