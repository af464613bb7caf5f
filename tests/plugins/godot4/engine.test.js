/* global Buffer, process, window */
// Runs tests/*_test.gd in the real Godot 4.6, in headless Chromium. ONLY picks cases by a part of their names.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import test from "node:test";
import { openBrowser, serve } from "./browser.js";
import { calls } from "./header.js";

const read = (path) => readFileSync(`game/${path}`, "utf8");
const listFiles = () => readdirSync("game", { recursive: true }).filter((path) => statSync(`game/${path}`).isFile());

/** The engine has no editor, which would write the list of named classes. */
function prepareProject() {
    const classes = listFiles().filter((path) => path.endsWith(".gd")).flatMap((path) => {
        const [, name, base] = /^class_name (\w+)\nextends (\w+)/m.exec(read(path)) ?? [];
        const about = { base, class: name, icon: "", language: "GDScript", path: `res://${path}` };
        return name ? [{ ...about, is_abstract: false, is_tool: /^@tool/m.test(read(path)) }] : [];
    });
    mkdirSync("game/.godot", { recursive: true });
    writeFileSync("game/.godot/global_script_class_cache.cfg", `list=${JSON.stringify(classes)}\n`);
    writeFileSync("game/project.godot", read("project.godot").replace("sample/sample.tscn", "tests/main.tscn"));
    writeFileSync("files.json", JSON.stringify(listFiles()));
}

test("in Godot 4", { timeout: 900_000 }, async (t) => {
    prepareProject();
    const { browser, page } = await openBrowser({ width: 960, height: 540 });
    t.after(() => browser.close());
    let logged = [];
    page.on("console", (message) => {
        if (/^Godot Engine/.test(message.text())) t.diagnostic(message.text());
        else if (message.type() === "error" && !/^\s+at: /.test(message.text())) logged.push(message.text());
    });

    const finished = new Promise((resolve, reject) => {
        page.on("pageerror", reject);
        const answers = {
            only: () => process.env.ONLY ?? "",
            generate({ model, rig, options }) {
                if (rig.text) writeFileSync(`game/${rig.path}`, rig.text);
                const files = [`game/${model}`, "-o", "expected.glb", "--character", `game/${rig.path}`];
                execFileSync(process.env.SAUNTER, ["generate", ...files, ...options]);
                return readFileSync("expected.glb", "base64");
            },
            picture: ({ name, png }) => writeFileSync(`${name}.png`, Buffer.from(png, "base64")),
            // The engine carries on after an error, so a case passes only if it logged those that it expected.
            report: ({ name, failures, errors, notes, checks, skip }) => t.test(name, { skip }, (each) => {
                for (const note of notes) each.diagnostic(note);
                const all = logged;
                logged = [];
                assert.deepEqual(failures, []);
                assert.ok(checks > 0, `it checked nothing: ${all.join("\n")}`);
                assert.equal(all.length, errors.length, `it logged:\n${all.join("\n")}`);
                for (const [index, pattern] of errors.entries()) assert.match(all[index], new RegExp(pattern));
            }),
            finish: resolve,
        };
        const answer = async (name, question) => answers[name](question);
        serve()
            .then(async (origin) => {
                await page.exposeFunction("host", (name, question) => answer(name, question).catch(reject));
                await page.goto(`${origin}/index.html`);
            })
            .catch(reject);
    });
    await finished;
    assert.deepEqual(logged, []);

    const made = await page.evaluate(() => window.testHost.callsMade());
    await t.test("the add-on has made every call of saunter.h", { skip: Boolean(process.env.ONLY) }, () => {
        // A back end gives the last error as the reply of the call that failed.
        assert.deepEqual(calls.filter((name) => !made.includes(name)), ["last_error"]);
    });
});
