// The tarball, as a user gets it: installed in a new project outside the checkout.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { build } from "esbuild";
import { launch } from "./browser.js";
import { codeBlocks, ROOT, scratch } from "./built.js";
import { assertApart } from "./geometry.js";

export const [project, browser] = [scratch(), await launch()];
after(() => browser.close());
const TOOLS = join(ROOT, "crates/rectsolve-wasm/node_modules");

/**
 * @param {string} program
 * @param {string[]} args
 */
function run(program, ...args) {
  const { status, stdout, stderr } = spawnSync(program, args, { cwd: project, encoding: "utf8" });
  assert.equal(status, 0, stdout + stderr);
  return stdout;
}

/** @param {string[]} args */
export const tsc = (...args) =>
  run(join(TOOLS, ".bin/tsc"), "--strict", "--noEmit", "--target", "es2022", ...args);

/** @type {(name: string, text: string) => void} */
export const write = (name, text) => writeFileSync(join(project, name), text);

/** Opens a page whose files are the project's. */
export async function open() {
  const page = await browser.newPage();
  await page.route("**", (route) =>
    route.fulfill({ path: join(project, new URL(route.request().url()).pathname) }),
  );
  await page.goto("http://localhost/index.html");
  return page;
}

// The tarball is named by the workspace's version, so this also holds the two together.
const { version } = JSON.parse(
  readFileSync(join(ROOT, "target/site/package/package.json"), "utf8"),
);
write("package.json", '{ "type": "module" }');
run("npm", "install", "--offline", "--no-audit", join(ROOT, `target/npm/rectsolve-${version}.tgz`));

/**
 * Tests the examples in a checkout or a release.
 * @param {string} root
 */
export function testExamples(root) {
  const manual = codeBlocks(join(root, "docs/javascript.md"), "js");
  const forNode = manual.filter((code) => /^console\.log/m.test(code));
  assert.ok(forNode.length > 0);

  test("the examples run in Node, and print what they say", () => {
    for (const code of [
      ...codeBlocks(join(root, "crates/rectsolve-wasm/README.md"), "js"),
      ...forNode,
    ]) {
      write("example.js", code);
      const said = Array.from(code.matchAll(/^console\.log.*\/\/ (.*)$/gm), (it) => it[1]);
      assert.deepEqual(run(process.execPath, "example.js").trim().split("\n"), said);
    }
  });

  test("an example passes the type checker, for Node and for a bundler", () => {
    copyFileSync(
      join(root, "crates/rectsolve-wasm/tests/project/example.ts"),
      join(project, "example.ts"),
    );
    tsc("--module", "nodenext", "--lib", "es2022", "example.ts");
    tsc("--module", "preserve", "example.ts");
  });

  test("the manual's D3 recipe runs in a bundle", async () => {
    const recipe = manual.find((code) => code.includes('from "d3"')) ?? "";
    const withUrl = recipe.replace("await init()", "await init(url)");
    write("chart.js", `import url from "rectsolve/rectsolve.wasm";\n${withUrl}`);
    await build({
      absWorkingDir: project,
      entryPoints: ["chart.js"],
      outfile: "bundle.js",
      bundle: true,
      format: "esm",
      loader: { ".wasm": "file" },
      nodePaths: [TOOLS],
    });
    copyFileSync(join(ROOT, "data/towns-ch-points.csv"), join(project, "towns-ch-points.csv"));
    write("index.html", '<meta charset="utf-8"><script type="module" src="bundle.js"></script>');
    const page = await open();
    const shown = async () => {
      await page.waitForSelector("text[display=inline]");
      const boxes = await page.$$eval("text[display=inline]", (texts) =>
        texts.map((text) => text.getBoundingClientRect().toJSON()),
      );
      // A browser rounds these boxes outward.
      assertApart(
        boxes.map((it) => ({
          x1: it.left + 1,
          y1: it.top + 1,
          x2: it.right - 1,
          y2: it.bottom - 1,
        })),
      );
      return boxes;
    };
    const before = await shown();
    assert.ok(before.length > 50);
    await page.mouse.move(400, 250);
    await page.mouse.wheel(0, -500);
    await page.waitForFunction(() => Object(document.querySelector("svg")).__zoom.k > 1);
    assert.notDeepEqual(await shown(), before);
  });
}
