// Compiles models with the MiniZinc of the npm package, which is a web worker around a WebAssembly build.
//
// Usage: node compile.cjs PACKAGE_FOLDER < request.json
// The request has "files", a map from names to text, and "models", the names to compile for the solver egcc.msc.
// The answer lists the exit code, the messages and the FlatZinc of each model.
const fs = require("node:fs");
const path = require("node:path");
const vm = require("node:vm");

// The package's own client retires a worker after this many runs, as MiniZinc never frees its memory.
const runsPerWorker = 10;

const distribution = path.join(process.argv[2], "dist");
const read = (name) => fs.readFileSync(path.join(distribution, name));
const workerScript = new vm.Script(read("minizinc-worker.js").toString());
const compiler = new WebAssembly.Module(read("minizinc.wasm"));
const standardLibrary = read("minizinc.data");

// startWorker returns a function that sends the worker a message and waits for its reply.
async function startWorker() {
  let deliver;
  const replies = [];
  const scope = {
    WorkerGlobalScope: class {},
    location: new URL("file:///worker.js"),
    addEventListener: (_, listener) => (deliver = listener),
    postMessage: (message) => replies.push(message),
    fetch: async () => new Response(standardLibrary),
    WebAssembly: {
      __proto__: WebAssembly,
      instantiateStreaming: async (_, imports) => ({ instance: new WebAssembly.Instance(compiler, imports) }),
    },
    console, crypto, performance, setTimeout, TextDecoder, URL,
  };
  scope.self = scope;
  workerScript.runInNewContext(scope);
  const ask = async (data) => {
    replies.length = 0;
    await deliver({ data });
    return replies[0];
  };
  await ask({ wasmURL: "minizinc.wasm", dataURL: "minizinc.data" });
  return ask;
}

async function main() {
  const { files, models } = JSON.parse(fs.readFileSync(process.stdin.fd, "utf8"));
  const results = [];
  let ask;
  for (const model of models) {
    if (results.length % runsPerWorker === 0) {
      ask = await startWorker();
    }
    const args = ["--solver", "egcc.msc", "--compile", "--no-output-ozn", "--fzn", "model.fzn", model];
    const { code, stderr, outputFiles } = await ask({ args, files, outputFiles: ["model.fzn"] });
    results.push({ code, messages: stderr, flat: outputFiles?.["model.fzn"] });
  }
  process.stdout.write(JSON.stringify(results));
}

main();
