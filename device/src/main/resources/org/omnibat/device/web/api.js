// Requests to the service, with the token when there is one.

import { recall, remember } from "./storage.js";

const TOKEN_KEY = "omnibat-token";

/** The service's own refusal, as opposed to a failure to reach it. */
export class Refusal extends Error {
  /**
   * @param {number} status
   * @param {string} message
   */
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

let token = recall("sessionStorage", TOKEN_KEY);

/** Whether requests carry a token. */
export const hasToken = () => token !== "";

/** @param {string} newToken kept until the tab is closed */
export function useToken(newToken) {
  token = newToken;
  remember("sessionStorage", TOKEN_KEY, token);
}

/**
 * Fetches a path relative to the page, and throws a Refusal for any answer but success.
 * @param {string} path
 * @param {RequestInit} [options]
 */
export async function request(path, options = {}) {
  const headers = new Headers(options.headers);
  if (hasToken()) {
    headers.set("Authorization", `Bearer ${token}`);
  }
  const response = await fetch(path, { ...options, headers, cache: "no-store" });
  if (!response.ok) {
    const body = await response.json().catch(() => ({}));
    throw new Refusal(response.status, body.error ?? `The service answered ${response.status}.`);
  }
  return response;
}

/**
 * @param {string} route
 * @param {AbortSignal} signal
 */
export const get = async (route, signal) => (await request(`api/${route}`, { signal })).json();

/**
 * @param {string} method
 * @param {string} route
 * @param {object} [body]
 */
export async function send(method, route, body) {
  const content = body && { body: JSON.stringify(body), headers: { "Content-Type": "application/json" } };
  return (await request(`api/${route}`, { method, ...content })).json();
}

/** @type {(route: string, body?: object) => ReturnType<typeof send>} */
export const post = (route, body) => send("POST", route, body);

/** @param {unknown} failure what a request threw */
export const explain = (failure) => (failure instanceof Refusal ? failure.message : "The service cannot be reached.");
