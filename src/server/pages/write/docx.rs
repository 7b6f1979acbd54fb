//! Writes a report as a Word document, with real headings and with Basque as its language.

use std::io::{Cursor, Write};

use serde::Deserialize;
use zip::ZipWriter;
use zip::result::ZipResult;
use zip::write::SimpleFileOptions;

const DECLARATION: &str = r#"<?xml version="1.0" encoding="UTF-8" standalone="yes"?>"#;
const SCHEMAS: &str = "http://schemas.openxmlformats.org";
const WORD_TYPE: &str = "application/vnd.openxmlformats-officedocument.wordprocessingml";

fn paragraph(style: &str, text: &str) -> String {
    const OPEN: &str = r#"<w:t xml:space="preserve">"#;
    // XML cannot hold these.
    let text = text.replace(|c| c < ' ' && c != '\t' || matches!(c, '\u{fffe}' | '\u{ffff}'), " ");
    let text = quick_xml::escape::escape(text).replace('\t', &format!("</w:t><w:tab/>{OPEN}"));
    format!(r#"<w:p><w:pPr><w:pStyle w:val="{style}"/></w:pPr><w:r>{OPEN}{text}</w:t></w:r></w:p>"#)
}

fn relationship(kind: &str, target: &str) -> String {
    format!(
        r#"<Relationships xmlns="{SCHEMAS}/package/2006/relationships"><Relationship Id="rId1"
 Type="{SCHEMAS}/officeDocument/2006/relationships/{kind}" Target="{target}"/></Relationships>"#
    )
}

pub fn write(report: &Report) -> ZipResult<Vec<u8>> {
    let mut body = paragraph("Title", &report.title);
    for section in &report.sections {
        body += &paragraph("Heading1", &section.heading);
        body.extend(section.lines.iter().map(|line| paragraph("Normal", line)));
    }
    let namespace = format!(r#"xmlns:w="{SCHEMAS}/wordprocessingml/2006/main""#);
    let types = format!(
        r#"<Types xmlns="{SCHEMAS}/package/2006/content-types">
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
<Override PartName="/word/document.xml" ContentType="{WORD_TYPE}.document.main+xml"/>
<Override PartName="/word/styles.xml" ContentType="{WORD_TYPE}.styles+xml"/></Types>"#
    );
    let a4 = r#"<w:sectPr><w:pgSz w:w="11906" w:h="16838"/></w:sectPr>"#;
    let parts = [
        ("[Content_Types].xml", types),
        ("_rels/.rels", relationship("officeDocument", "word/document.xml")),
        ("word/_rels/document.xml.rels", relationship("styles", "styles.xml")),
        (
            "word/document.xml",
            format!("<w:document {namespace}><w:body>{body}{a4}</w:body></w:document>"),
        ),
        ("word/styles.xml", include_str!("styles.xml").to_owned()),
    ];
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, xml) in parts {
        archive.start_file(name, SimpleFileOptions::default())?;
        write!(archive, "{DECLARATION}{xml}")?;
    }
    Ok(archive.finish()?.into_inner())
}

#[derive(Deserialize)]
pub struct Report {
    title: String,
    sections: Vec<Section>,
}

#[derive(Deserialize)]
struct Section {
    heading: String,
    lines: Vec<String>,
}
