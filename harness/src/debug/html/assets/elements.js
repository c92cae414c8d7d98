'use strict';

/**
 * The data that html/page.cpp writes. Times are in nanoseconds.
 *
 * @typedef {[pins: number, length: number]} Segment
 * @typedef {[name: string, expected: string, actual: string, wrong: boolean]} Value
 * @typedef {[time: number, step: number, line: number, wire: string, meaning: string,
 *            ack: string, rules: string, isCause: boolean]} BusLine
 * @typedef {[com: number, seg: number]} Pixel
 * @typedef {{ram: Value[], registers: Value[]}} ChipState
 *
 * @typedef {object} Frame
 * @property {number} number -1 while the scan is stopped.
 * @property {number} start
 * @property {number} length
 * @property {boolean} settled
 * @property {Segment[]} expected
 * @property {Segment[]} actual
 * @property {number} expectedGlass
 * @property {number} actualGlass
 * @property {string | null} expectedText What a person reads, given a glass file.
 * @property {string | null} actualText
 * @property {number} state
 *
 * @typedef {object} View
 * @property {string} part
 * @property {number} segs
 * @property {number} coms
 * @property {boolean} hasClone
 * @property {boolean} portable
 * @property {number} framesSeen
 * @property {number} linesSeen
 * @property {number} opensAt
 * @property {string} pattern
 * @property {string} glassMisfit Why the glass file is not for this vector's chips, or empty.
 * @property {string[]} clues
 * @property {Pixel} pixel
 * @property {Frame[]} frames
 * @property {BusLine[]} bus
 * @property {string[]} pins A hex digit for each COM pin, then for each SEG pin.
 * @property {string[][]} glasses Rows of # . X o ?, as in the text reports.
 * @property {ChipState[]} states
 *
 * @typedef {{file: string, name: string, chips: string, status: string, note: string,
 *            finding: string, explanation: string, repeat: string, view: View | null}} Vector
 * @typedef {{name: string, grade: string, status: string, detail: string, summary: string}} Rule
 * @typedef {{generator: string, command: string, clone: string, part: string, comparison: string,
 *            passed: boolean, summary: string, rules: Rule[], vectors: Vector[], leftOut: number,
 *            groups: {signature: string, count: number}[]}} RunReport
 *
 * @typedef {Record<string, string | number | boolean>} Attributes
 * @typedef {Node | string} Child
 */

/**
 * Strings become text nodes, so that nothing from a vector is ever parsed as HTML.
 * @template {Element} Made
 * @param {Made} element
 * @param {Attributes} attributes
 * @param {Child[]} children
 * @returns {Made}
 */
function filled(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

/** @type {(tag: string, attributes?: Attributes, ...children: Child[]) => HTMLElement} */
const html = (tag, attributes = {}, ...children) =>
  filled(document.createElement(tag), attributes, children);

/** @type {(tag: string, attributes?: Attributes, ...children: Child[]) => SVGElement} */
const svg = (tag, attributes = {}, ...children) =>
  filled(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);

/** @type {(label: Child[], attributes: Attributes, action: () => void) => HTMLElement} */
function button(label, attributes, action) {
  const made = html('button', {type: 'button', ...attributes}, ...label);
  made.addEventListener('click', action);
  return made;
}

/** @type {(headings: string[], rows: HTMLElement[], attributes?: Attributes) => HTMLElement} */
const table = (headings, rows, attributes = {}) =>
  html('table', attributes,
       html('thead', {}, html('tr', {}, ...headings.map((text) => html('th', {scope: 'col'}, text)))),
       html('tbody', {}, ...rows));

/** @type {(cells: Child[], attributes?: Attributes) => HTMLElement} */
const tableRow = (cells, attributes = {}) =>
  html('tr', attributes, ...cells.map((cell) => html('td', {}, cell)));

/** @type {(text: string) => HTMLElement} */
const faint = (text) => html('span', {class: 'faint'}, text);

/** @type {(...children: Child[]) => HTMLElement} */
const card = (...children) => html('section', {class: 'card'}, ...children);

/** @type {(nanoseconds: number) => string} */
const milliseconds = (nanoseconds) => `${(nanoseconds / 1e6).toFixed(3)} ms`;

/** @type {(count: number, noun: string) => string} */
const plural = (count, noun) => `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
