// The page's end of the line to the worker, which runs one request at a time, in order.

/** @import { Input, Outcome, Reading } from "./types.js" */
import { find } from "./dom.js";

/** @typedef {{resolve: (value: any) => void, reject: (error: Error) => void, onProgress?: (text: string) => void}} Waiter */

/** @type {Worker | undefined} */
let worker;

/** @type {Waiter[]} */
let waiters = [];

/** @param {string} id */
function embedded(id) {
  return find(id, HTMLScriptElement).text;
}

function start() {
  // A page that was opened from a file may start a worker from a blob, but not from another file.
  const script = new Blob([embedded("#worker-script")], { type: "text/javascript" });
  const started = new Worker(URL.createObjectURL(script));
  started.onmessage = (event) => receive(event.data);
  started.onerror = (event) => abandon(event.message);
  started.postMessage(embedded("#worker-program"));
  return started;
}

/** @param {{progress?: string, json?: string, bytes?: Uint8Array, error?: string, fatal?: string}} message */
function receive(message) {
  if (message.fatal !== undefined) {
    abandon(message.fatal);
  } else if (message.progress !== undefined) {
    waiters[0]?.onProgress?.(message.progress);
  } else if (message.error !== undefined) {
    waiters.shift()?.reject(new Error(message.error));
  } else if (message.json !== undefined) {
    waiters.shift()?.resolve(JSON.parse(message.json));
  } else {
    waiters.shift()?.resolve(message.bytes);
  }
}

/**
 * Gives up on a worker that has died. The next request starts another.
 * @param {string} cause
 */
function abandon(cause) {
  worker?.terminate();
  worker = undefined;
  for (const waiter of waiters) {
    waiter.reject(new Error(`The solver could not run (${cause}). It needs a recent browser, and enough memory.`));
  }
  waiters = [];
}

/**
 * @param {object} request
 * @param {(text: string) => void} [onProgress]
 * @returns {Promise<any>}
 */
function ask(request, onProgress) {
  return new Promise((resolve, reject) => {
    worker ??= start();
    worker.postMessage(request);
    waiters.push({ resolve, reject, onProgress });
  });
}

/**
 * The files' bytes travel beside the JSON, which has no good way to hold them.
 * @param {Input} input
 */
function packed(input) {
  const json = JSON.stringify(input, (_, value) => (value instanceof Uint8Array ? undefined : value));
  return { json, files: input.files };
}

/** @returns {Promise<string>} */
export function version() {
  return ask({ kind: "version" });
}

/**
 * @param {Input} input
 * @returns {Promise<Reading>}
 */
export function read(input) {
  return ask({ kind: "read", ...packed(input) });
}

/**
 * @param {Input} input
 * @param {(text: string) => void} onProgress
 * @returns {Promise<Outcome>}
 */
export function solve(input, onProgress) {
  return ask({ kind: "solve", ...packed(input) }, onProgress);
}

/** Makes the pending solve answer with the best plan so far. */
export function stop() {
  worker?.postMessage({ kind: "stop" });
}

/**
 * The last plan as a file, in the format that the name's ending gives.
 * @param {string} name
 * @returns {Promise<Uint8Array<ArrayBuffer>>}
 */
export function save(name) {
  return ask({ kind: "save", name });
}
