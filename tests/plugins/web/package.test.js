/* global Buffer, process */
// The installed package: in Chromium, where page/*.js hold the cases, and in Node.js.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import test from "node:test";
import { pathToFileURL } from "node:url";
import { Character, Model, runtimeInfo } from "saunter-runtime";
import { openBrowser, serve } from "./browser.js";

const MODELS = "node_modules/saunter-runtime/models";
const MODEL = `${MODELS}/ten-walks.saunter`;
const SHIPPED = ["human", "locomotion", "ten-walks", "walk-run", "crbm-walk-run"].map((name) => `${name}.saunter`);

test("in Chromium", async (t) => {
    const origin = await serve(Object.fromEntries(SHIPPED.map((file) => [`/${file}`, `${MODELS}/${file}`])));
    const { browser, page, errors } = await openBrowser();
    t.after(() => browser.close());
    await page.exposeFunction("saveFile", (name, base64) => writeFileSync(name, Buffer.from(base64, "base64")));
    await page.exposeFunction("generate", (options) => {
        execFileSync(process.env.SAUNTER, ["generate", MODEL, "-o", "expected.glb", ...options]);
    });
    await page.goto(`${origin}/page/index.html`);

    for (const file of ["./command-line.js", "./animator.js", "./runtime.js", "./mixing.js"]) {
        for (const name of await page.evaluate(async (path) => Object.keys((await import(path)).default), file)) {
            const skip = name.startsWith("characters/") && !process.env.SAUNTER_DATA && "skipped: set SAUNTER_DATA";
            await t.test(name, { skip }, async (each) => {
                const run = async ([path, key]) => (await import(path)).default[key]();
                const figure = await page.evaluate(run, [file, name]);
                if (figure) each.diagnostic(figure);
            });
        }
    }
    assert.deepEqual(errors, []);
});

test("in Node.js, from bytes", async () => {
    const character = new Character(await Model.load(readFileSync(MODEL)), { style: "normal" });
    character.drive(0.8);
    for (let second = 0; second < 10; second++) character.update(1);
    assert.ok(Math.abs(character.state.root.translation.z - 8) < 0.5);
});

test("every model is in the package", async () => {
    for (const file of SHIPPED) await assert.doesNotReject(Model.load(readFileSync(`${MODELS}/${file}`)), file);
});

test("the kernels are the SIMD ones", async () => {
    assert.match((await runtimeInfo()).simdName, /WASM|WebAssembly/);
});

test("in Node.js, a missing file is named", async () => {
    await assert.rejects(Model.load(pathToFileURL("absent.saunter")), /absent.saunter: .*no such file/);
});
