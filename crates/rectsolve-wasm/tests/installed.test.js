import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import * as vite6 from "vite6";
import * as vite7 from "vite7";
import { built, ROOT, rectsolve } from "./support/built.js";
import { browser, open, project, testExamples, tsc, write } from "./support/project.js";

testExamples(ROOT);

test("the types have exactly the job's settings, and each one's words", async () => {
  await rectsolve.init();
  /** @type {typeof import("../package/options.js")} */
  const { catalog } = await built("options.js");
  const { tasks } = await built("generated/core.js");
  const lines = [];
  for (const task of tasks()) {
    const type = `import("rectsolve").${task.replace(/./, (it) => it.toUpperCase())}Options`;
    const names = [...catalog(task).keys(), "weights", "onProgress"];
    lines.push(`({ ${names.map((name) => `${name}: 1`)} }) satisfies Record<keyof ${type}, 1>;`);
    for (const { option, words } of catalog(task).values()) {
      const values = words.map((word) => (Number(word) ? word : `"${word}"`));
      lines.push(`[${values}] satisfies ${type}["${option}"][];`);
    }
  }
  write("settings.ts", lines.join("\n"));
  tsc("--module", "nodenext", "settings.ts");
});

/** @param {string} source */
const writePage = (source) =>
  write(
    "index.html",
    `<script type="module">
      import { init, select } from "${source}";
      await init();
      document.body.innerHTML = "<p>" + select([[0, 2], [1, 4], [3, 5]]).chosen;
    </script>`,
  );

test("it runs in a plain page", async () => {
  writePage("./node_modules/rectsolve/index.js");
  assert.equal(await (await open()).textContent("p"), "0,2");
});

for (const vite of [vite6, vite7]) {
  test(`it runs under the dev server of Vite ${vite.version}, and in its build`, async (t) => {
    writePage("rectsolve");
    const [host, cacheDir] = ["127.0.0.1", join(project, `node_modules/.vite/${vite.version}`)];
    const config = {
      root: project,
      base: "/app/",
      cacheDir,
      logLevel: /** @type {const} */ ("error"),
    };
    const developing = await vite.createServer({ ...config, server: { host, port: 0 } });
    t.after(() => developing.close());
    await developing.listen();
    await vite.build({ ...config, build: { target: "es2022" } });
    const previewing = await vite.preview({ ...config, preview: { host, port: 0 } });
    t.after(() => previewing.close());
    for (const { resolvedUrls } of [developing, previewing]) {
      const page = await browser.newPage();
      await page.goto(resolvedUrls?.local[0] ?? "");
      assert.equal(await page.textContent("p"), "0,2");
      await page.close();
    }
  });
}
