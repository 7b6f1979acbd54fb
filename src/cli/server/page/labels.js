// Every label, in English and in Basque. The Basque is model-written.

const LABELS = {
  otherLanguage: ["Euskaraz", "English"],
  caution: [
    "Machine translation. No clinician has validated it: review it before anyone acts on it.",
    "Itzulpen automatikoa. Ez du osasun-langile batek ere balioztatu: berrikusi erabili aurretik.",
  ],
  report: [
    "Paste an English report, or drop a file here (text, HTML, DOCX or RTF)",
    "Itsatsi ingelesezko txosten bat, edo jaregin fitxategi bat hemen (testua, HTML, DOCX edo RTF)",
  ],
  translate: ["Translate", "Itzuli"],
  open: ["Open a file", "Ireki fitxategia"],
  copy: ["Copy the Basque", "Kopiatu itzulpena"],
  copied: ["Copied.", "Kopiatuta."],
  download: ["Download the Basque", "Deskargatu itzulpena"],
  working: ["Translating…", "Itzultzen…"],
  failed: ["It failed", "Huts egin du"],
  sentences: ["Sentences", "Esaldiak"],
  warnings: ["Warnings", "Abisuak"],
  notices: ["Notices", "Oharrak"],
  warning: ["Warning", "Abisua"],
  notice: ["Notice", "Oharra"],
  english: ["English", "Ingelesa"],
  basque: ["Basque", "Euskara"],
  tree: ["Tree", "Zuhaitza"],
  word: ["Word", "Hitza"],
  hint: [
    "Point at a word to see where it comes from. Click it to correct it. By keyboard: Tab, arrows and Enter.",
    "Jarri sagua hitz baten gainean haren jatorria ikusteko. Egin klik zuzentzeko. Teklatuarekin: Tab, geziak eta Sartu.",
  ],
  origin: ["Origin", "Jatorria"],
  alternatives: ["Alternatives", "Beste aukerak"],
  englishTerm: ["English term", "Ingelesezko terminoa"],
  basqueTerm: ["Better Basque, with no article or ending", "Euskal ordain hobea, artikulurik eta atzizkirik gabe"],
  apply: ["Apply everywhere", "Aplikatu testu osoan"],
  close: ["Close", "Itxi"],
  corrections: ["Corrections", "Zuzenketak"],
  remove: ["Remove", "Kendu"],
  saveGlossary: ["Download the glossary", "Deskargatu glosarioa"],

  dictionary: ["Built-in dictionary", "Barneko hiztegia"],
  user: ["Your glossary", "Zure glosarioa"],
  derived: ["Derived from a listed word", "Hiztegiko hitz batetik eratorria"],
  neoterm: ["Coined by NeoTerm", "NeoTerm bidez sortua"],
  rule: ["Grammar rule", "Gramatika-araua"],
  literal: ["Number or code", "Zenbakia edo kodea"],
  name: ["Name", "Izen berezia"],
  unknown: ["Left in English", "Ingelesez utzia"],

  "unknown-word": ["unknown word", "hitz ezezaguna"],
  "coined-term": ["coined term", "termino sortua"],
  "unlisted-name": ["unlisted name", "izen ezezaguna"],
  misspelling: ["misspelling", "ortografia-akatsa"],
  "ambiguous-abbreviation": ["ambiguous abbreviation", "laburdura anbiguoa"],
  "ambiguous-date": ["ambiguous date", "data anbiguoa"],
  "ambiguous-number": ["ambiguous number", "zenbaki anbiguoa"],
  "not-english": ["not English", "ez dago ingelesez"],
  "lost-word": ["lost word", "hitz bat falta da"],
  "lost-number": ["lost number", "zenbaki bat falta da edo aldatu da"],
  negation: ["negation", "ezeztapena"],
  opposite: ["side or opposite", "aldea edo aurkakoa"],
  person: ["person", "pertsona"],
  "chunk-order": ["English order", "ingelesezko hurrenkera"],
};

let language = navigator.language.startsWith("eu") ? "eu" : "en";

export const label = (key) => LABELS[key]?.[Number(language === "eu")] ?? key;

export function showLabels() {
  document.documentElement.lang = language;
  for (const node of document.querySelectorAll("[data-label]")) {
    node.textContent = label(node.dataset.label);
  }
  const toggle = document.getElementById("language");
  toggle.textContent = label("otherLanguage");
  toggle.lang = language === "eu" ? "en" : "eu";
}

export function switchLanguage() {
  language = language === "eu" ? "en" : "eu";
  showLabels();
}
