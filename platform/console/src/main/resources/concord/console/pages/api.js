/** Talks to the server. The session's key is kept by this origin alone, and outlives the page. */

const KEY = "concord-session";
const LINK_KEY = "concord-link";
const MAX_UPLOAD_BYTES = 500_000_000;
const LONGEST_SILENCE_MS = 10_000;

export class Refusal extends Error {
  /** The HTTP status; 0 if the server did not answer. */
  status = 0;
}

export const currentKey = () => localStorage.getItem(KEY);

/** The key that the terminal's link gave. It is kept while its user is logged in to an account. */
export const linkKey = () => localStorage.getItem(LINK_KEY);

/** @param {{ token: string } | import("./types.js").Fields} credentials */
export async function logIn(credentials) {
  /** @type {{ key: string }} */
  const { key } = await post("/session", credentials);
  keepKey(key);
  if ("token" in credentials) localStorage.setItem(LINK_KEY, key);
}

/** @param {string | null} key */
export function keepKey(key) {
  if (key === null) localStorage.removeItem(KEY);
  else localStorage.setItem(KEY, key);
}

/**
 * @param {string} path
 * @param {RequestInit} request
 */
async function send(path, request) {
  const headers = {
    Authorization: `Bearer ${currentKey() ?? ""}`,
    "Content-Type": request.body instanceof File ? "application/octet-stream" : "application/json",
  };
  const response = await fetch(`/api${path}`, { ...request, headers }).catch(() => {
    throw new Refusal("Concord does not answer. Check that it is still running.");
  });
  if (response.status === 401 && path !== "/session") dispatchEvent(new Event("logged-out"));
  if (!response.ok)
    throw Object.assign(new Refusal((await response.json()).error), { status: response.status });
  return response;
}

/**
 * @template T
 * @param {string} path
 * @param {Record<string, string>} [query]
 * @param {AbortSignal | null} [signal]
 * @returns {Promise<T>}
 */
export async function get(path, query, signal = null) {
  return (await send(query ? `${path}?${new URLSearchParams(query)}` : path, { signal })).json();
}

/**
 * @template [T=import("./types.js").Done]
 * @param {string} path
 * @param {object} [body]
 * @param {"POST" | "DELETE"} [method]
 * @returns {Promise<T>}
 */
export async function post(path, body = {}, method = "POST") {
  return (await send(path, { method, body: JSON.stringify(body) })).json();
}

/**
 * @param {File} file
 * @param {string} [beside] the id of a file that came with it
 * @returns {Promise<{ id: string, name: string }>}
 */
export async function upload(file, beside) {
  // The server refuses it too, but a browser would first send it all.
  if (file.size > MAX_UPLOAD_BYTES)
    throw new Refusal(`${file.name} is larger than 500 MB. The command line takes larger files.`);
  const query = new URLSearchParams({ name: file.name, ...(beside && { beside }) });
  return (await send(`/uploads?${query}`, { method: "POST", body: file })).json();
}

/** @param {string} id of an upload */
export const discard = (id) => post("/uploads", { file: id }, "DELETE").catch(() => undefined);

/**
 * Follows the live frames until the signal fires. After a break it connects again, and the first frame is then a whole one.
 * @param {(frame: import("./types.js").Frame, first: boolean) => void} show
 * @param {AbortSignal} signal
 */
export async function follow(show, signal) {
  while (!signal.aborted) {
    // A network that drops without a word would leave the reader waiting for good.
    const silence = new AbortController();
    const watch = () => setTimeout(() => silence.abort(), LONGEST_SILENCE_MS);
    let watchdog = watch();
    const either = AbortSignal.any([signal, silence.signal]);
    const reader = (await send("/live/events", { signal: either }).catch(() => null))?.body
      ?.pipeThrough(new TextDecoderStream())
      .getReader();
    let rest = "";
    let first = true;
    while (reader) {
      const piece = await reader.read().catch(() => null);
      if (!piece || piece.done || signal.aborted) break;
      clearTimeout(watchdog);
      watchdog = watch();
      const events = (rest + piece.value).split("\n\n");
      rest = events.pop() ?? "";
      for (const event of events) {
        show(JSON.parse(event.slice("data: ".length)), first);
        first = false;
      }
    }
    await new Promise((resume) => setTimeout(resume, 1000));
  }
}
