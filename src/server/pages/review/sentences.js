// Shows a sentence beside its translation, and ties each word to its counterpart.

import { button, element } from "../shared/dom.js";
import { label } from "./labels.js";
import { drawTree } from "./tree.js";
import { pin, point } from "./word.js";

const covers = (range, at) => range.start <= at && at < range.end;
const overlaps = (a, b) => a.start < b.end && b.start < a.end;

/** One side of a sentence, cut wherever a unit or a warning starts or ends. */
function side(sentence, name, words) {
  const characters = Array.from(sentence[name]);
  const marks = sentence.warnings.flatMap(({ range, severity }) => {
    // A warning about the whole sentence underlines nothing.
    const units = sentence.units.filter((unit) => overlaps(unit.source, range));
    if (units.length > 3 && units.length === sentence.units.length) return [];
    const ranges = name === "source" ? [range] : units.map((unit) => unit.target);
    return ranges.map((range) => ({ range, severity }));
  });
  const ranges = [...sentence.units.map((unit) => unit[name]), ...marks.map((mark) => mark.range)];
  const cuts = new Set([0, characters.length, ...ranges.flatMap((r) => [r.start, r.end])]);
  const paragraph = element("p", { lang: name === "source" ? "en" : "eu" });
  [...cuts].sort((a, b) => a - b).reduce((start, end) => {
    const node = element("span", {}, characters.slice(start, end).join(""));
    const units = sentence.units.filter((unit) => covers(unit[name], start));
    node.classList.add(...marks.filter((m) => covers(m.range, start)).map((m) => m.severity));
    if (units.length > 0) {
      node.classList.add("word");
      node.classList.toggle("user", name === "target" && units[0].origin === "user");
      node.setAttribute("role", "button");
      node.tabIndex = -1;
      words.push({ node, units, name });
    }
    paragraph.append(node);
    return end;
  });
  return paragraph;
}

function connect(sentence, words) {
  const stops = words.filter((word) => word.name === "target").map((word) => word.node);
  if (stops.length > 0) stops[0].tabIndex = 0;
  for (const { node, units } of words) {
    const describe = () => ({
      node,
      sentence,
      unit: units.find((unit) => unit.source_lemma) ?? units[0],
      lit: words.filter((word) => word.units.some((u) => units.includes(u))).map((w) => w.node),
    });
    node.addEventListener("pointerenter", () => point(describe()));
    node.addEventListener("focus", () => point(describe()));
    node.addEventListener("click", () => pin(describe()));
    node.addEventListener("keydown", (event) => {
      const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
      if (step) stops[stops.indexOf(node) + step]?.focus();
      else if (event.key === "Enter" || event.key === " ") pin(describe());
      else return;
      event.preventDefault();
    });
  }
}

function warning({ kind, severity, message }) {
  const heading = element("strong", {}, `${label(severity)} (${label(kind)}): `);
  return element("li", { class: severity }, heading, element("span", { lang: "en" }, message));
}

/** A row of the table. `fetchTree` gives a sentence's chunks, or nothing if it fails. */
export function sentenceRow(sentence, fetchTree) {
  const words = [];
  const picture = element("div", { class: "tree", tabindex: 0, hidden: "" });
  const toggle = button(label("tree"), async () => {
    if (!picture.firstChild) {
      const chunks = await fetchTree(sentence.source);
      if (!chunks) return;
      picture.replaceChildren(drawTree(chunks, `${label("tree")}: ${sentence.source}`));
    }
    picture.hidden = !picture.hidden;
    toggle.setAttribute("aria-expanded", !picture.hidden);
  }, { "aria-expanded": false });
  const row = element("li", { class: "columns" },
    side(sentence, "source", words), side(sentence, "target", words), toggle,
    element("ul", { class: "warnings" }, ...sentence.warnings.map(warning)), picture);
  row.classList.toggle("has-warning", sentence.warnings.some((w) => w.severity === "warning"));
  connect(sentence, words);
  return row;
}
