// Starts the Go program in the worker. The page's first message is that program, and all later ones are for it.

/** @type {MessageEvent[]} */
const early = [];

/** @param {string} packed The program, compressed and in base 64. */
async function run(packed) {
  const program = await decompress(fromBase64(packed));
  const go = new Go();
  const { instance } = await WebAssembly.instantiate(program, go.importObject);
  // The program has set its own onmessage by the time that it first waits, which is when run returns.
  const exited = go.run(instance);
  for (const event of early) {
    self.onmessage?.(event);
  }
  await exited;
  throw new Error("it ended unexpectedly");
}

/** @param {Uint8Array<ArrayBuffer>} bytes */
function decompress(bytes) {
  // A Blob would be shorter, but WebKit cannot read one in the worker of a page that was opened from a file.
  const packed = new ReadableStream({
    start(stream) {
      stream.enqueue(bytes);
      stream.close();
    },
  });
  return new Response(packed.pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
}

/** @param {string} text */
function fromBase64(text) {
  const characters = atob(text);
  const bytes = new Uint8Array(characters.length);
  for (let index = 0; index < bytes.length; index++) {
    bytes[index] = characters.charCodeAt(index);
  }
  return bytes;
}

self.onmessage = (first) => {
  self.onmessage = (event) => early.push(event);
  run(first.data).catch((error) => self.postMessage({ fatal: String(error) }));
};
