// The native command, as a script would use it.

import assert from "node:assert/strict";
import { test } from "node:test";
import { cli } from "./harness.js";
import { BETA } from "./scope.js";

test("CSV holds every output in full", () => {
  const [header, ...rows] = cli(["run", BETA, "--format", "csv"]).stdout.trim().split("\n");
  assert.deepEqual([header, rows.length], ["x", 1000]);
  assert.deepEqual(rows.slice(0, 5).map(Number), JSON.parse(cli(["run", BETA]).stdout).first);
});

test("a warning is not lost with CSV", () => {
  const { status, stderr } = cli(["run", "accept-reject?M=1&n=5", "--format", "csv"]);
  assert.equal(status, 0);
  assert.match(stderr, /^warning: envelope-too-low/);
});

test("every subcommand owns up to data that it left out", () => {
  for (const subcommand of ["run", "plot", "code"]) {
    const { stderr } = cli([subcommand, "likelihood?model=pois(theta)&data=8,NA,4"]);
    assert.match(stderr, /^data: Read 2 values.*Left out 1 missing value/, subcommand);
  }
});

test("a mistake goes to stderr with its place, and the status is 2", () => {
  const { status, stdout, stderr } = cli(["run", "accept-reject?target=2*sni(x)"]);
  assert.deepEqual([status, stdout], [2, ""]);
  assert.match(stderr, /^error: target: .*\n {2}2\*sni\(x\)\n {4}\^\^\^\n$/);
});

test("a run that cannot end within the limit is refused", () => {
  const { status, stderr } = cli(["run", "accept-reject?M=1e12"]);
  assert.equal(status, 2);
  assert.match(stderr, /limit/);
});
