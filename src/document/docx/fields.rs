//! The fields and controls of a Word document.

use crate::document::report::Report;
use crate::document::xml::Element;

/// For each run that begins a field, the runs where its result begins and where it ends.
pub fn find(elements: &[Element]) -> Vec<Option<(usize, usize)>> {
    let mut found = vec![None; elements.len()];
    let mut open = Vec::new();
    for (index, run) in elements.iter().enumerate() {
        for mark in run.children.iter().filter(|child| child.name == "w:fldChar") {
            match (mark.attribute("w:fldCharType").as_deref(), open.last_mut()) {
                (Some("begin"), _) => open.push((index, None)),
                (Some("separate"), Some((_, result))) => *result = Some(index),
                (Some("end"), Some(&mut (begin, result))) => {
                    found[begin] = Some((result.unwrap_or(index), index));
                    open.pop();
                }
                _ => {}
            }
        }
    }
    found
}

/// The choice that the drop-down field which this run begins shows, and all that it offers.
pub fn choices(run: &Element) -> Option<(String, String)> {
    let list = run.child("w:fldChar")?.child("w:ffData")?.child("w:ddList")?;
    let chosen = list.child("w:result").or(list.child("w:default"));
    let chosen = chosen.and_then(|own| own.attribute("w:val")?.parse().ok()).unwrap_or(0);
    let entries = list.children.iter().filter(|child| child.name == "w:listEntry");
    let entries: Vec<_> = entries.filter_map(|entry| entry.attribute("w:val")).collect();
    Some((entries.get(chosen).cloned().unwrap_or_default(), entries.join(", ")))
}

/// The report for a content control with these properties, if it holds English besides its text.
pub fn of_control(properties: &Element) -> Option<Report> {
    if let Some(list) = properties.child("w:dropDownList").or(properties.child("w:comboBox")) {
        let shown = list.values_of("w:displayText") + &list.values_of("w:value");
        return Report::untranslated("a drop-down list", &shown);
    }
    let path = properties.child("w:dataBinding")?.attribute("w:xpath")?;
    Some(Report::embedded("the stored text from which Word refills a content control", &path))
}
