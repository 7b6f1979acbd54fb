// Draws a chunk tree. Each chunk has its own column, in the order of the sentence.
// @ts-nocheck

import { shape } from "../shared/dom.js";

const [LETTER, SMALL_LETTER, GAP, HEIGHT, LEVEL] = [7.9, 6.7, 10, 40, 72];

/** `chunks` are in sentence order, and each `head` is the index of another or null. */
export function drawTree(chunks, description) {
  const depth = (chunk) => (chunk.head === null ? 0 : 1 + depth(chunks[chunk.head]));
  let right = 1;
  const boxes = chunks.map((chunk) => {
    const width = Math.max(chunk.words.length * LETTER, chunk.kind.length * SMALL_LETTER) + 2 * GAP;
    const box = { ...chunk, width, x: right + width / 2, y: 1 + depth(chunk) * LEVEL };
    right += width + GAP;
    return box;
  });
  const edges = boxes.filter((box) => box.head !== null).flatMap(({ head, x, y, relation }) => {
    const [from, top] = [boxes[head].x, boxes[head].y + HEIGHT];
    return [
      shape("path", { d: `M${from} ${top}V${top + 10}H${x}V${y}` }),
      shape("text", { x, y: y - 6, class: "small relation" }, relation),
    ];
  });
  const nodes = boxes.map(({ x, y, width, words, kind, details }) =>
    shape("g", {},
      shape("title", {}, details),
      shape("rect", { x: x - width / 2, y, width, height: HEIGHT, rx: 5 }),
      shape("text", { x, y: y + 17 }, words),
      shape("text", { x, y: y + 32, class: "small" }, kind)));
  const height = Math.max(0, ...boxes.map((box) => box.y)) + HEIGHT + 2;
  const attributes = { width: right, height, role: "img", "aria-label": description };
  return shape("svg", attributes, ...edges, ...nodes);
}
