// Runs CP-SAT on the linearModel of linear.go, read from standard input.
//
//   cpsat.cjs version
//   cpsat.cjs solve SECONDS
//
// An empty line marks the start of solving. The reply is one line of JSON.
"use strict";
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const url = require("node:url");

const packageName = "or-tools-wasm";
const load = require("node:module").createRequire(path.resolve("index.js"));

// Solving a small model first keeps the compilation of WebAssembly out of the time.
const warmUp = {
  columns: [3, 5, 7, 11].map((cost) => ({ domain: [{ low: 0, high: 9 }], cost })),
  rows: [{ columns: [0, 1, 2, 3], weights: [7, 11, 17, 23], low: 101, high: 101 }],
};

function translate({ columns, rows }) {
  const model = {
    variables: columns.map(({ domain }) => ({ domain: domain.flatMap((run) => [run.low, run.high]) })),
    constraints: rows.map((row) => ({ linear: { vars: row.columns, coeffs: row.weights, domain: [row.low, row.high] } })),
  };
  const paid = [...columns.keys()].filter((index) => columns[index].cost !== 0);
  if (paid.length > 0) {
    model.objective = { vars: paid, coeffs: paid.map((index) => columns[index].cost) };
  }
  return model;
}

async function solve(seconds) {
  const input = JSON.parse(fs.readFileSync(0, "utf8"));
  const { CpSat } = await import(url.pathToFileURL(load.resolve(`${packageName}/cp-sat`)));
  const parameters = { maxTimeInSeconds: Number(seconds), numSearchWorkers: os.availableParallelism() };
  await CpSat.solve(await CpSat.createModel(translate(warmUp)), parameters);
  const model = await CpSat.createModel(translate(input));
  fs.writeSync(1, "\n");
  const { response } = await CpSat.solve(model, parameters);
  if (response.status === "MODEL_INVALID") throw new Error(`CP-SAT refused the model: ${response.solutionInfo}`);
  return { status: response.status, cost: response.objectiveValue, seconds: response.wallTime };
}

async function version() {
  const manifests = load.resolve.paths(packageName).map((folder) => path.join(folder, packageName, "package.json"));
  const manifest = manifests.find(fs.existsSync);
  if (!manifest) throw new Error(`the npm package ${packageName} is not installed`);
  return { version: JSON.parse(fs.readFileSync(manifest, "utf8")).version };
}

const [command, seconds] = process.argv.slice(2);
({ solve, version })[command](seconds).then(
  // The caller ends the process on reading the reply: exiting waits seconds for the compiler's threads.
  (reply) => fs.writeSync(1, `${JSON.stringify(reply)}\n`),
  (error) => {
    fs.writeSync(2, `${error.message}\n`);
    process.exit(1);
  },
);
