/* global process, window */
// The two ways to load a shipped model that docs/web.md shows, each as it is written there.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import test from "node:test";
import { build, createServer, preview } from "vite";
import { openBrowser } from "./browser.js";

function example(title) {
    const blocks = [...readFileSync(process.env.MANUAL, "utf8").matchAll(/^```js\n([^]*?)^```/gm)];
    return blocks.find(([, text]) => text.startsWith(`// ${title}`))[1];
}

test("in Node.js, from the package's file", () => {
    writeFileSync("in-node.js", `${example("In Node.js")}console.log(model.hasMoves);`);
    assert.equal(execFileSync(process.execPath, ["in-node.js"], { encoding: "utf8" }), "true\n");
});

test("in Vite, served and built", async (t) => {
    mkdirSync("app", { recursive: true });
    writeFileSync("app/index.html", '<!doctype html><script type="module" src="main.js"></script>');
    writeFileSync("app/main.js", `${example("With Vite")}window.hasMoves = model.hasMoves;`);
    const address = { host: "127.0.0.1", port: 0 };
    // Vite 6 needs the target for a top-level await, and later versions do not.
    const config = { root: "app", logLevel: "error", server: address, preview: address, build: { target: "es2022" } };
    await build(config);
    const servers = [await preview(config), await (await createServer(config)).listen()];
    const { browser, page, errors } = await openBrowser();
    t.after(() => Promise.all([browser, ...servers].map((each) => each.close())));
    for (const server of servers) {
        await page.goto(server.resolvedUrls.local[0]);
        await page.waitForFunction(() => window.hasMoves);
    }
    assert.deepEqual(errors, []);
});
