// Builds elements. Text only ever enters the page as text nodes, so nothing from the service can become markup.

/** @import {Point} from "./types.js" */

/**
 * The page's element with that id.
 * @template {Element} T
 * @param {string} id
 * @param {new () => T} type
 * @returns {T}
 */
export function find(id, type) {
  const element = document.getElementById(id);
  if (!(element instanceof type)) {
    throw new Error(`the page has no ${type.name} called ${id}`);
  }
  return element;
}

/** @param {string} id */
export const byId = (id) => find(id, HTMLElement);

/**
 * Changes an element's text only when it differs, since a screen reader repeats a live region at every change.
 * @param {string} id
 * @param {string} text
 * @param {string} [classes]
 */
export function setText(id, text, classes) {
  const element = byId(id);
  if (element.textContent !== text) {
    element.textContent = text;
  }
  element.className = classes ?? element.className;
}

/**
 * @param {string} tag
 * @param {string} classes
 * @param {(Node | string)[]} children
 */
export function html(tag, classes, ...children) {
  const element = document.createElement(tag);
  element.className = classes;
  element.append(...children);
  return element;
}

/** @typedef {{label: string, subject: string, action: () => void}} Button */

/**
 * A button of a list's row.
 * @param {string} label
 * @param {string} subject what it acts on, for a screen reader
 * @param {() => void} action
 * @returns {Button}
 */
export const button = (label, subject, action) => ({ label, subject, action });

/**
 * Fills a list. An item keeps its row and buttons, so that an update takes away neither the focus nor half a click.
 * @template {{id: string}} T
 * @param {HTMLElement} list
 * @param {T[]} items
 * @param {(item: T) => {words: Node[], buttons: Button[]}} describe always gives as many buttons
 */
export function showRows(list, items, describe) {
  const rows = new Map([...list.querySelectorAll("li")].map((row) => [row.dataset.id, row]));
  rows.forEach((row, id) => items.some((item) => item.id === id) || row.remove());
  items.forEach((item, place) => {
    const { words, buttons } = describe(item);
    const row = rows.get(item.id) ?? html("li", "", html("div", "words"), ...buttons.map(() => html("button", "")));
    row.dataset.id = item.id;
    row.children[0].replaceChildren(...words);
    row.querySelectorAll("button").forEach((element, i) => {
      const { label, subject, action } = buttons[i];
      Object.assign(element, { onclick: action, ...(element.textContent === label ? {} : { textContent: label }) });
      element.setAttribute("aria-label", `${label} ${subject}`);
    });
    if (list.children[place] !== row) {
      list.insertBefore(row, list.children[place] ?? null);
    }
  });
}

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {(Node | string)[]} children
 */
export function svg(tag, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  Object.entries(attributes).forEach(([name, value]) => element.setAttribute(name, String(value)));
  element.append(...children);
  return element;
}

/**
 * One element for many shapes, which keeps a long survey quick to draw.
 * @param {string} classes
 * @param {string[]} outlines from `line`, `polygon` and `circle`
 */
export const shapes = (classes, ...outlines) => svg("path", { class: classes, d: outlines.join("") });

/**
 * @param {string} classes
 * @param {Point} at
 * @param {(Node | string)[]} words
 */
export const text = (classes, [x, y], ...words) => svg("text", { class: classes, x, y }, ...words);

/** @param {Point[]} points */
export const line = (points) => points.map(([x, y], i) => `${i ? "L" : "M"}${x.toFixed(1)} ${y.toFixed(1)}`).join("");

/** @param {Point[]} points */
export const polygon = (points) => (points.length ? `${line(points)}Z` : "");

/**
 * @param {Point} centre
 * @param {number} radius
 */
export function circle([x, y], radius) {
  const half = `a${radius} ${radius} 0 1 0`;
  return `${line([[x - radius, y]])}${half} ${2 * radius} 0${half} ${-2 * radius} 0`;
}

/**
 * Keeps a picture drawn at its element's size in pixels, so that its text stays readable on a phone.
 * @param {SVGSVGElement} element
 * @param {(width: number, height: number) => Element[]} draw
 * @returns {() => void} asks for a redraw before the next frame
 */
export function figure(element, draw) {
  let frame = 0;
  const redraw = () => {
    cancelAnimationFrame(frame);
    frame = requestAnimationFrame(() => element.replaceChildren(...draw(element.clientWidth, element.clientHeight)));
  };
  new ResizeObserver(redraw).observe(element);
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", redraw);
  return redraw;
}
