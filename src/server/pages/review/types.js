// The shapes of the page's data, for the type checker alone.

/**
 * @typedef {{ start: number, end: number }} Range In code points.
 * @typedef {Range & { line?: number, paragraph?: number }} Place
 * @typedef {[english: string, basque: string]} Pair
 * @typedef {{ kind: string, severity: string, range: Range, message: string }} Warning
 */

/**
 * @typedef {object} Unit
 * @property {Range} source
 * @property {Range} target
 * @property {string} origin
 * @property {string} source_lemma
 * @property {string} target_lemma
 * @property {string[]} alternatives
 * @property {string | null} snomed
 */

/**
 * @typedef {object} Sentence
 * @property {string} source
 * @property {string} target
 * @property {Place} place
 * @property {Unit[]} units
 * @property {Warning[]} warnings
 * @property {number} risk The chance, from 0 to 1, that it is wrong in meaning.
 * @property {Pair} [suggestion] A similar sentence of the memory.
 */

/**
 * @typedef {object} Entry A term of the glossary.
 * @property {string} english
 * @property {string} basque
 * @property {string} pos
 * @property {string | null} domain
 * @property {string} line The whole entry, in the dictionaries' format.
 */

/** @typedef {{ place: Place, source: string, target: string }} Edit */

/**
 * What the reviser did to a sentence. A copy was filled in from an identical sentence.
 * @typedef {Edit & { isConfirmed: boolean, isCopy: boolean }} Revision
 */

/**
 * All that is saved. It is never changed in place, so that an earlier one serves to undo.
 * @typedef {object} Work
 * @property {{ name?: string, bytes: Uint8Array<ArrayBuffer> } | null} report Pasted text has no name.
 * @property {Entry[]} glossary
 * @property {Pair[]} memory
 * @property {Map<string, Revision>} revisions By the key of their sentence.
 */

export {};
