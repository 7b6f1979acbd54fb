// The page's own words. The Basque is model-written.

import { labeller } from "../shared/language.js";

export const label = labeller({
  unvalidated: [
    "No clinician has validated the templates or the terms. Nothing is kept: download the report before you leave.",
    "Ez ditu osasun-langile batek ere balioztatu txantiloiak eta terminoak. Ez da ezer gordetzen: deskargatu txostena irten aurretik.",
  ],
  template: ["Template", "Txantiloia"],
  saveWord: ["Download for Word", "Deskargatu Word gisa"],
  saveText: ["Download as text", "Deskargatu testu gisa"],
  keys: [
    "Start a term in Basque or English, and choose it with ↓ and Enter. A normal finding enters the report only if you tick it.",
    "Hasi terminoa euskaraz edo ingelesez, eta aukeratu ↓ eta Sartu teklekin. Aurkikuntza normal bat markatzen baduzu bakarrik sartuko da txostenean.",
  ],
  noSpelling: ["Spelling is not checked: the server has no dictionary.", "Ez da ortografia egiaztatzen: zerbitzariak ez du hiztegirik."],
  leftOut: ["Normal findings not confirmed, and left out", "Berretsi gabe daudelako kanpoan utzitako aurkikuntza normalak"],
  confirm: ["Confirm", "Berretsi"],
  spelling: ["Spelling:", "Ortografia:"],
  noSuggestion: ["no suggestion", "iradokizunik ez"],
  ignore: ["Ignore", "Utzi horrela"],
  concepts: ["SNOMED CT concepts", "SNOMED CT kontzeptuak"],
  conceptsHint: ["Those that you confirm are listed at the end of the report.", "Berresten dituzunak txostenaren amaieran zerrendatuko dira."],
  meaning: ["Meaning", "Esanahia"],
  unconfirmed: ["Not confirmed", "Berretsi gabe"],
  present: ["Confirmed: present", "Berretsia: badago"],
  absent: ["Confirmed: absent", "Berretsia: ez dago"],
  mentioned: ["Confirmed: only mentioned", "Berretsia: aipatu baino ez"],
  empty: ["The report is empty.", "Txostena hutsik dago."],
  unreachable: [
    "The server did not answer. The report can still be downloaded as text.",
    "Zerbitzariak ez du erantzun. Txostena testu gisa deskarga daiteke oraindik.",
  ],
});
