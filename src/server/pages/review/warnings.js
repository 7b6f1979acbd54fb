// Words a warning in the page's language. The Basque is model-written.

import { element } from "../shared/dom.js";
import { label } from "./labels.js";
import { slice } from "./words.js";

/** @import { Sentence, Warning } from "./types.js" */

const LONGEST_QUOTATION = 60;

/**
 * For each kind: its English name, its Basque name, and its message in Basque.
 * `%` is the words that it is about, and `$` the last thing that the server's message quotes.
 * @type {Record<string, [string, string, string]>}
 */
const KINDS = {
  "unknown-word": ["unknown word", "hitz ezezaguna", "«%» ingelesez utzi da"],
  "coined-term": ["coined term", "termino sortua", "«%» ez dago hiztegian, eta ordaina sortu da"],
  "derived-term": ["guessed term", "termino eratorria", "«%» ez dago hiztegian, eta ordaina familia bereko hitz batetik eratorri da"],
  "unlisted-name": ["unlisted name", "izen ezezaguna", "«%» izen berezitzat hartu da"],
  misspelling: ["misspelling", "ortografia-akatsa", "«%» hitzaren ordez «$» irakurri da"],
  "ambiguous-abbreviation": ["ambiguous abbreviation", "laburdura anbiguoa", "«%» laburdurak esanahi bat baino gehiago ditu"],
  "ambiguous-date": ["ambiguous date", "data anbiguoa", "«%» datan, eguna edo hila egon daiteke lehenik"],
  "ambiguous-number": ["ambiguous number", "zenbaki anbiguoa", "«%» zenbakian, puntuak hamartarrak edo milakoak adieraz ditzake"],
  "not-english": ["not English", "ez dago ingelesez", "esaldia dagoen bezala kopiatu da"],
  "lost-word": ["lost word", "hitz galdua", "«%» ez dago itzulpenean"],
  "lost-number": ["lost number", "zenbakia", "«%»: zenbaki, unitate edo kode bat falta da, sobera dago edo aldatu da"],
  negation: ["negation", "ezeztapena", "«%»: ezeztapen edo zalantza bat falta da, sobera dago edo lekuz aldatu da"],
  opposite: ["side or opposite", "aldea edo aurkakoa", "«%» falta da, alderantziz dago edo lekuz aldatu da"],
  person: ["person", "pertsona", "«%» beste pertsona bati lotuta egon daiteke"],
  "chunk-order": ["English order", "ingelesezko hurrenkera", "esaldiak ez du egiaztapena gainditu, eta zatika itzuli da"],
  sign: ["sign", "zeinua", "«%» falta da, alderantziz dago edo lekuz aldatu da"],
  "tick-box": ["tick box", "kontrol-laukia", "«%»: laukia falta da, aldatu da edo beste etiketa baten ondoan dago"],
  condition: ["condition", "baldintza", "«%»: baldintza falta da, edo ingelesez baino gutxiago hartzen du"],
  "lost-name": ["lost name", "izena", "«%» izena falta da edo aldatu da"],
  placeholder: ["placeholder", "leku-marka", "«%» falta da edo aldatu da"],
  unchecked: ["not checked", "egiaztatu gabe", "testua luzeegia da egiaztatzeko"],
  unreadable: ["unreadable", "irakurtezina", "«%»: ezin izan da karaktere bat irakurri"],
  untranslated: ["not translated", "itzuli gabe", "dokumentuaren zati bat ingelesez geratu da"],
  "line-break": ["line break", "lerro-jauzia", "baliteke esaldiak hurrengo lerroan jarraitzea"],
  encoding: ["encoding", "kodeketa", "fitxategiaren kodeketa ez da ziurra: begiratu letra bereziak"],
  uncertain: ["uncertain", "zalantzazkoa", "«%» gaizki itzulita egon daiteke"],
};

/** @param {Sentence} sentence */
export const isWarned = ({ warnings }) => warnings.some(({ severity }) => severity === "warning");

/** @param {Sentence} sentence */
export const isUncertain = ({ warnings }) => warnings.some(({ kind }) => kind === "uncertain");

/** @type {(sentence: Sentence, warning: Warning) => HTMLElement} */
export const warningItem = (sentence, { kind, severity, range, message }) => {
  const isBasque = document.documentElement.lang === "eu";
  const [english, basque, pattern] = KINDS[kind] ?? [kind, kind, "begiratu «%»"];
  const words = Array.from(/^'(.+?)' /.exec(message)?.[1] ?? slice(sentence.source, range));
  const about = words.slice(0, LONGEST_QUOTATION).join("") + (words.length > LONGEST_QUOTATION ? "…" : "");
  const quoted = /.* '(.+)'/.exec(message)?.[1] ?? "?";
  const heading = element("strong", {}, `${label(severity)} (${isBasque ? basque : english}): `);
  if (!isBasque) return element("li", { class: severity }, heading, message);
  const text = pattern.replace(/[%$]/g, (mark) => (mark === "%" ? about : quoted));
  return element("li", { class: severity, title: message }, heading, text);
};
