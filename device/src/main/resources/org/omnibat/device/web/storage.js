// What the browser keeps for the page. One that blocks site data throws at any use of storage, and then keeps nothing.

/** @typedef {"localStorage" | "sessionStorage"} Store */

/**
 * @param {Store} store
 * @param {string} key
 */
export const recall = (store, key) => open(store)?.getItem(key) ?? "";

/**
 * @param {Store} store
 * @param {string} key
 * @param {string} value
 */
export const remember = (store, key, value) => open(store)?.setItem(key, value);

/** @param {Store} store */
function open(store) {
  try {
    return window[store];
  } catch {
    return null;
  }
}
