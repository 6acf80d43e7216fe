// Today's tarball against the release in the folder that RECTSOLVE_RELEASE names. `.ci/released
// javascript` runs this for each release.

import assert from "node:assert/strict";
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { ROOT } from "./support/built.js";
import { project, testExamples, tsc, write } from "./support/project.js";

const release = process.env.RECTSOLVE_RELEASE ?? "";
const PACKAGE = "crates/rectsolve-wasm/package";

testExamples(release);

test("each function takes all that it took, and gives all that it gave", () => {
  cpSync(join(release, PACKAGE, "types"), join(project, "released"), { recursive: true });
  /** @param {string} file */
  const typesIn = (file) => {
    const text = readFileSync(join(project, `released/${file}.d.ts`), "utf8");
    return Array.from(text.matchAll(/^export (?:type|interface) (\w+)/gm), (it) => it[1]);
  };
  const lines = [
    'import * as now from "rectsolve";',
    'import type * as old from "./released/rectsolve.js";',
    "now satisfies typeof old;",
    "type Fits<Narrow extends Wide, Wide> = Narrow;",
    ...[...typesIn("input"), ...typesIn("options")].map(
      (it) => `type ${it} = Fits<old.${it}, now.${it}>;`,
    ),
    // An object with a field too many still fits, but not where it is written out.
    ...typesIn("options").map((it) => `type ${it}Keys = Fits<keyof old.${it}, keyof now.${it}>;`),
    ...typesIn("results").map((it) => `type ${it} = Fits<now.${it}, old.${it}>;`),
  ];
  write("user.ts", lines.join("\n"));
  tsc("--module", "nodenext", "user.ts");
});

test("each path that could be imported still can", () => {
  const [old, now] = [release, ROOT].map(
    (root) => JSON.parse(readFileSync(join(root, PACKAGE, "package.json"), "utf8")).exports,
  );
  assert.deepEqual(
    Object.keys(old).filter((path) => !(path in now)),
    [],
  );
});
