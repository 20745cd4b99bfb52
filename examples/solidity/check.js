#!/usr/bin/env node
// Checks the assertions of Solidity contracts with solc's model checker, which asks catabs about each one.
// Usage: check.js [--invariants] FILE...
// The exit status is 0 if all are safe, 1 if one is violated, 2 for an error and 3 if one stays open.
"use strict";

const { spawnSync } = require("child_process");
const fs = require("fs");
const path = require("path");

const root = path.join(__dirname, "..", "..");
const catabs = process.env.CATABS || path.join(root, "scripts", "catabs");
const solc = require(require.resolve("solc", { paths: [path.join(root, "build", "solc"), process.cwd()] }));

function smtSolver(query) {
  const flags = ["-hsmt", "-in", "-t:10", "-ssol"];
  const run = spawnSync(catabs, ["solve", ...flags], { input: query, encoding: "utf8", maxBuffer: Infinity });
  return run.status === 0 ? { contents: run.stdout } : { error: String(run.error || run.stderr) };
}

function messagesAbout(file, wantsInvariants) {
  const modelChecker = {
    engine: "chc",
    solvers: ["smtlib2"],
    targets: ["assert"],
    invariants: wantsInvariants ? ["contract", "reentrancy"] : [],
    showProvedSafe: true,
    showUnproved: true,
  };
  const sources = { [file]: { content: fs.readFileSync(file, "utf8") } };
  const input = JSON.stringify({ language: "Solidity", sources, settings: { modelChecker } });
  return JSON.parse(solc.compile(input, { smtSolver })).errors || [];
}

function placeOf(file, { sourceLocation }) {
  if (!sourceLocation) return file;
  return `${file}:${fs.readFileSync(file).subarray(0, sourceLocation.start).toString().split("\n").length}`;
}

function statusOf({ severity, message }) {
  if (severity === "error" || message.includes("Error trying to invoke")) return 2;
  if (message.includes("might happen")) return 3;
  return message.includes("happens here") ? 1 : 0;
}

const words = process.argv.slice(2);
const statuses = [];
for (const file of words.filter((word) => word !== "--invariants")) {
  for (const message of messagesAbout(file, words.includes("--invariants"))) {
    console.log(`${placeOf(file, message)}: ${message.message.trim()}`);
    statuses.push(statusOf(message));
  }
}
process.exitCode = [2, 1, 3].find((status) => statuses.includes(status)) || 0;
