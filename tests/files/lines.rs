//! Sentences that run over lines, lists that don't, and tables.

use crate::support::{docx, translate, translate_bytes, unzip};
use crate::{html, paragraph, read, rtf, sentences, warnings, word};

#[test]
fn a_word_an_amount_or_a_list_that_a_line_end_cuts_is_read_whole() {
    for (wrapped, whole) in [
        ("She was un-\nable to walk.", "She was unable to walk."),
        ("No history of pneumo-\r\nthorax.", "No history of pneumothorax."),
        ("No history of pneumo\u{ad}\nthorax.", "No history of pneumothorax."),
        ("NO HISTORY OF HYPER-\nTENSION.", "NO HISTORY OF HYPERTENSION."),
        ("He is a 45-\nyear-old man.", "He is a 45-year-old man."),
        ("Take 50\nmg daily.", "Take 50 mg daily."),
        ("Give 5 mg/\nkg daily.", "Give 5 mg/kg daily."),
        ("She denies fever,\nchills or\ncough.", "She denies fever, chills or cough."),
        ("Take 5-\n10 mg.", "Take 5-10 mg."),
        ("She has pre-\nand postoperative pain.", "She has pre- and postoperative pain."),
    ] {
        assert_eq!(read(wrapped), [whole]);
    }
    assert_eq!(read("Urine: blood+ nitrites-\nglucose+").len(), 2);
    assert_eq!(read("k 4.1\nmg 2.0").len(), 2);
}

#[test]
fn lines_that_were_wrapped_in_a_proportional_font_are_joined() {
    let lines = [
        "Mr Whitmore was admitted with a swollen, warm lower",
        "limb. It is still a little stiff, but his initial films, listed in full in his file, still",
        "show no sign of a fracture. We saw no deep venous",
        "thrombosis when we examined him on Monday morning",
        "before he went home.",
    ];
    let whole = read(lines.join(" "));
    assert_eq!(whole.len(), 3);
    assert_eq!(read(lines.join("\n")), whole);
    assert_eq!(read(format!("<p>{}", lines.join("<br>"))), whole);
    assert_eq!(read(format!("<p style='white-space: pre'>{}", lines.join("\n"))), whole);
    assert_eq!(read(rtf(&lines.join(r"\line "))), whole);
    assert_eq!(read(word(&lines.map(|line| [line, "<w:r><w:br/></w:r>"]).concat())), whole);
    assert_eq!(read("She denies fever, chills,\nnausea or vomiting.").len(), 1);
    assert_eq!(read("She was seen by Dr.\nLee and has no\nfever.").len(), 1);
}

#[test]
fn lists_stay_lists() {
    for list in [
        "No fever\ncough\nchest pain",
        "amlodipine 5 mg by mouth every morning with food\nmetformin 500 mg by mouth twice a day with meals\n\
         atorvastatin 20 mg by mouth every night at bedtime\naspirin 75 mg by mouth every morning with food",
        "No pleural effusion or pneumothorax on either side\nMild cardiomegaly with a tortuous thoracic aorta\n\
         Small nodule in the upper lobe of the right lung",
        "Smoker: no\nalcohol: yes",
    ] {
        assert_eq!(read(list), list.lines().collect::<Vec<_>>());
        assert_eq!(warnings("line-break", &[], list), [""; 0]);
    }
}

#[test]
fn even_evidence_gets_a_warning() {
    let message = ["the sentence may go on in the next line, after 'pleural'"];
    let (first, second) = ("The scan of the chest showed no pleural", "effusion.");
    assert_eq!(warnings("line-break", &[], format!("{first}\neffusion")), message);
    assert_eq!(
        warnings("line-break", &[], docx(&(paragraph(&[first]) + &paragraph(&[second])))),
        message
    );
}

#[test]
fn a_sentence_runs_on_past_a_deleted_paragraph_mark() {
    let mark = "<w:pPr><w:rPr><w:del w:id=\"1\"/></w:rPr></w:pPr>";
    let file =
        docx(&(paragraph(&[mark, "Do not "]) + "<w:bookmarkEnd/>" + &paragraph(&["take it."])));
    assert_eq!(sentences(&[], &file)[0]["target"], "Ez hartu.");
    let part = unzip(&translate_bytes(&[], file), "word/document.xml");
    assert!(part.contains(mark) && part.contains("</w:p><w:bookmarkEnd/><w:p>"), "{part}");
    assert_eq!(read(rtf(r"Do not {\deleted\par}\pard take it.")), ["Do not take it."]);
}

#[test]
fn css_says_where_a_line_ends() {
    let sheet = "<style>/* a */ @media print { p { white-space: pre } } .a p { white-space: pre-wrap } i { display: block }</style>";
    for (page, count) in [
        ("<p style='white-space:pre-line'>No fever\nChest pain", 2),
        ("<div class=a><p>No fever\nChest pain</div>", 2),
        ("<p><i>No fever</i><i>Chest pain</i>", 2),
        ("<p>She has no\nchest\nPain", 1),
        ("<pre style='white-space:normal'>No chest\nPain</pre>", 1),
    ] {
        assert_eq!(sentences(&["-f", "html"], format!("{sheet}{page}")).len(), count, "{page}");
    }
    assert_eq!(html("<pre>No fever\nChest pain</pre>"), "<pre>Sukarrik ez\nBularreko mina</pre>");
}

#[test]
fn a_table_of_spaces_stays_aligned() {
    let english = "Finding     Dose\n----------  ----\nChest pain  5 mg\nFever       2 mg\n";
    let basque = translate(&[], english);
    let rows: Vec<_> = basque.lines().skip(1).collect();
    assert_eq!(rows, ["--------------  ----", "Bularreko mina  5 mg", "Sukarra         2 mg"]);
    assert_eq!(basque.find("Dosia"), Some(16));
    let boxed = "+-------+------+\n| Fever | 5 mg |\n| Dose  | 2 mg |\n+-------+------+\n";
    assert_eq!(
        translate(&[], boxed),
        "+---------+------+\n| Sukarra | 5 mg |\n| Dosia   | 2 mg |\n+---------+------+\n"
    );
    let typed = "No fever.  Cough.\nNo cough.  Fever.\n";
    assert_eq!(translate(&[], typed), "Sukarrik ez.  Eztula.\nEztulik ez.  Sukarra.\n");
}

#[test]
fn marks_of_emphasis_in_plain_text_stay_around_their_words() {
    for (english, basque) in [
        ("Do **not** take it.", "**Ez** hartu."),
        ("She has a _cough_.", "_Eztula_ du."),
        ("*No fever. No cough.*", "*Sukarrik ez. Eztulik ez.*"),
        ("**Diagnosis:** fever", "**Diagnostikoa:** sukarra"),
        ("Do `not` take it.", "`Ez` hartu."),
        ("Fever and *cough*.", "Sukarra eta *eztula*."),
        ("* Fever", "* Sukarra"),
    ] {
        assert_eq!(translate(&[], english), basque);
    }
    let line = &sentences(&["--lines"], "She has a **cough**.")[0];
    assert_eq!(line["target"], "**Eztula** du.");
    let unit = &line["units"][0];
    assert_eq!(
        [&unit["source"]["start"], &unit["source"]["end"], &unit["target"]["start"]],
        [12, 17, 2]
    );
}

#[test]
fn a_line_break_inside_a_sentence_stays_between_two_words() {
    assert_eq!(html("She has no<br>fever."), "Ez du <br>sukarrik.");
}

#[test]
fn two_lines_that_a_viewer_has_joined_do_not_move_the_margin() {
    let lines = [
        "He came to the ward with a swollen and painful left knee. We found no",
        "fever on the first day, and the films showed no sign of any recent",
        "fracture or effusion. He was given an antiinflammatory drug for a week, and was told to rest the leg on a pillow. The knee was much",
        "better at the next visit, when he walked with no visible remaining",
        "limp.",
    ];
    assert_eq!(read(lines.join("\n")), read(lines.join(" ")));
}
