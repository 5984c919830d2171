// Lengths and areas as people read them, in metres or feet. A ± is the 95% interval of the number before it, rounded
// up. In metres the words are those of Figures.java, so that the page, the text and the drawing agree.

import { find } from "./dom.js";
import { recall, remember } from "./storage.js";

/** Nineteen in twenty normal errors are within this many standard deviations. */
export const SIGMAS = 1.96;

const METRES_PER_FOOT = 0.3048;
const METRES_PER_INCH = 0.0254;

/** From here on, millimetres and tenths of an inch would be false precision. */
const COARSE_MILLIMETRES = 100;

const KEY = "omnibat-units";
const choice = find("units", HTMLSelectElement);
choice.value = recall("localStorage", KEY) === "ft" ? "ft" : "m";
choice.addEventListener("change", () => remember("localStorage", KEY, choice.value));

const inFeet = () => choice.value === "ft";

/** @param {() => void} listener */
export const onUnitsChange = (listener) => choice.addEventListener("change", listener);

/** The unit of grids and axes. */
export const unit = () => ({ symbol: choice.value, metres: inFeet() ? METRES_PER_FOOT : 1 });

/**
 * Such as "4.623 m ±16 mm" or "15′ 2.0″ ±0.7″"; with no sigma, "4.62 m" or "15′ 2″".
 * @param {number} metres
 * @param {number | null} [sigma]
 */
export function length(metres, sigma = null) {
  const decimals = sigma !== null && isFine(sigma) ? 1 : 0;
  const value = inFeet() ? feetAndInches(metres, decimals) : `${metres.toFixed(2 + decimals)} m`;
  return sigma === null ? value : `${value} ±${interval(sigma)}`;
}

/**
 * Half the width of the 95% interval, such as "16 mm".
 * @param {number} sigma in metres
 */
export function interval(sigma) {
  if (inFeet()) {
    return `${roundUp(sigma / METRES_PER_INCH, isFine(sigma) ? 1 : 0)}″`;
  }
  return isFine(sigma) ? `${roundUp(1000 * sigma, 0)} mm` : `${roundUp(sigma, 2)} m`;
}

/** @param {number} metres a guess, or a way to drive */
export const roughLength = (metres) => `${(metres / unit().metres).toFixed(1)} ${unit().symbol}`;

/**
 * Such as "15.76 m² ±0.11 m²"; with no sigma, "15.8 m²".
 * @param {number} squareMetres
 * @param {number | null} [sigma]
 */
export function area(squareMetres, sigma = null) {
  const { symbol, metres } = unit();
  const decimals = (inFeet() ? 0 : 1) + (sigma === null ? 0 : 1);
  const value = `${(squareMetres / metres ** 2).toFixed(decimals)} ${symbol}²`;
  return sigma === null ? value : `${value} ±${roundUp(sigma / metres ** 2, decimals)} ${symbol}²`;
}

/** @param {number} squareMetres */
export const roughArea = (squareMetres) => `${(squareMetres / unit().metres ** 2).toFixed(0)} ${unit().symbol}²`;

/**
 * Such as "4.62 × 3.41 m".
 * @param {number[]} sides in metres
 * @param {(metres: number) => string} word
 */
export const size = (sides, word) => sides.map((side) => word(side)).join(" × ").replace(/ \w+ ×/, " ×");

/** @param {number} sigma in metres */
const isFine = (sigma) => Math.ceil(SIGMAS * sigma * 1000) < COARSE_MILLIMETRES;

/** @type {(sigma: number, decimals: number) => string} */
const roundUp = (sigma, decimals) =>
  (Math.max(1, Math.ceil(SIGMAS * sigma * 10 ** decimals)) / 10 ** decimals).toFixed(decimals);

/**
 * @param {number} metres
 * @param {number} decimals of an inch
 */
function feetAndInches(metres, decimals) {
  // Rounded first, so that 11.99 inches carry into the feet.
  const inches = Number((metres / METRES_PER_INCH).toFixed(decimals));
  return `${Math.floor(inches / 12)}′ ${(inches % 12).toFixed(decimals)}″`;
}
