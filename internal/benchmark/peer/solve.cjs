// Runs HiGHS or CP-SAT on the linearModel of linear.go, read from standard input.
//
//   solve.cjs version PACKAGE
//   solve.cjs solve PACKAGE SECONDS
//
// An empty line marks the start of solving. The reply is one line of JSON.
"use strict";
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const url = require("node:url");

const load = require("node:module").createRequire(path.resolve("index.js"));

// Solving a small model first keeps the compilation of WebAssembly out of the time.
const warmUp = {
  columns: [3, 5, 7, 11].map((cost) => ({ domain: [0, 9], cost, flow: false })),
  rows: [{ columns: [0, 1, 2, 3], weights: [7, 11, 17, 23], low: 101, high: 101 }],
};

// Each back end turns a model into a function that solves it.
async function highsBackEnd(seconds) {
  const highs = await load("highs")();
  const { modelStatus, variableType } = highs.constants;
  return ({ columns, rows }) => {
    const starts = [0];
    for (const row of rows) starts.push(starts.at(-1) + row.columns.length);
    const shape = { numCols: columns.length, numRows: rows.length };
    const model = highs.createModel({
      ...shape,
      colCost: columns.map((column) => column.cost),
      colLower: columns.map((column) => column.domain[0]),
      colUpper: columns.map((column) => column.domain[1]),
      integrality: columns.map((column) => (column.flow ? variableType.continuous : variableType.integer)),
      rowLower: rows.map((row) => row.low),
      rowUpper: rows.map((row) => row.high),
      matrix: { ...shape, format: "csr", starts, indices: rows.flatMap((row) => row.columns), values: rows.flatMap((row) => row.weights) },
    });
    // Costs are whole, so a gap below 1 is a proof.
    model.options.set({ output_flag: false, time_limit: seconds, mip_rel_gap: 0, mip_abs_gap: 0.999 });
    return () => {
      switch (model.run().modelStatus) {
        case modelStatus.empty:
          return { status: rows.every((row) => row.low <= 0 && row.high >= 0) ? "optimal" : "infeasible" };
        case modelStatus.optimal:
          return { status: "optimal", cost: model.getObjectiveValue() };
        case modelStatus.infeasible:
        case modelStatus.unboundedOrInfeasible:
          return { status: "infeasible" };
        case modelStatus.timeLimit:
          return { status: "unknown" };
        default:
          throw new Error(`HiGHS ended with model status ${model.getModelStatus()}`);
      }
    };
  };
}

async function cpSatBackEnd(seconds) {
  const { CpSat } = await import(url.pathToFileURL(load.resolve("or-tools-wasm/cp-sat")));
  return async ({ columns, rows }) => {
    const paid = [...columns.keys()].filter((index) => columns[index].cost !== 0);
    const model = await CpSat.createModel({
      variables: columns.map(({ domain }) => ({ domain })),
      constraints: rows.map((row) => ({ linear: { vars: row.columns, coeffs: row.weights, domain: [row.low, row.high] } })),
      ...(paid.length > 0 && { objective: { vars: paid, coeffs: paid.map((index) => columns[index].cost) } }),
    });
    return async () => {
      const { response } = await CpSat.solve(model, { maxTimeInSeconds: seconds, numSearchWorkers: os.availableParallelism() });
      if (response.status === "MODEL_INVALID") throw new Error(`CP-SAT refused the model: ${response.solutionInfo}`);
      return { status: (response.status ?? "unknown").toLowerCase(), cost: response.objectiveValue, seconds: response.wallTime };
    };
  };
}

async function solve(name, seconds) {
  const model = JSON.parse(fs.readFileSync(0, "utf8"));
  const prepare = await (name === "highs" ? highsBackEnd : cpSatBackEnd)(seconds);
  await (await prepare(warmUp))();
  const run = await prepare(model);
  fs.writeSync(1, "\n");
  const started = performance.now();
  const reply = await run();
  return { ...reply, seconds: reply.seconds ?? (performance.now() - started) / 1000 };
}

async function version(name) {
  const manifest = load.resolve.paths(name).map((folder) => path.join(folder, name, "package.json")).find(fs.existsSync);
  if (!manifest) throw new Error(`the npm package ${name} is not installed`);
  return { version: JSON.parse(fs.readFileSync(manifest, "utf8")).version };
}

const [command, name, seconds] = process.argv.slice(2);
({ solve, version })[command](name, Number(seconds)).then(
  // The caller ends the process on reading the reply: exiting waits seconds for the compiler's threads.
  (reply) => fs.writeSync(1, `${JSON.stringify(reply)}\n`),
  (error) => {
    fs.writeSync(2, `${error.message}\n`);
    process.exit(1);
  },
);
