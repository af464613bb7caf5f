/* global process */
// The package against saunter.h. Names are compared here, and offsets are left to the compiler.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import test from "node:test";
import * as abi from "./node_modules/saunter-runtime/dist/abi.js";
import { calls, structs } from "./header.js";

const DIST = "node_modules/saunter-runtime/dist";
const code = readdirSync(DIST)
    .filter((file) => file.endsWith(".js") && !["abi.js", "wasm-binary.js"].includes(file))
    .map((file) => readFileSync(`${DIST}/${file}`, "utf8"))
    .join("\n");
const camel = (name) => name.replace(/_(.)/g, (_, letter) => letter.toUpperCase());

test("the package makes every call of saunter.h", () => {
    // Only C can make the function pointer that this one takes.
    const bridged = code.replace("saunter_web_use_ground", "saunter_character_set_ground");
    assert.ok(calls.length > 40);
    assert.deepEqual(calls.filter((name) => !bridged.includes(`.saunter_${name}(`)), []);
});

test("it uses every field of every struct, at its offset", () => {
    const claims = [`#include "${process.env.HEADER}"`];
    for (const [name, fields] of Object.entries(structs)) {
        const layout = abi[camel(name)];
        assert.deepEqual(Object.keys(layout ?? {}), ["size", ...fields.map((field) => camel(field.name))], name);
        claims.push(`_Static_assert(sizeof(saunter_${name}) == ${layout.size}, "${name}");`);
        for (const { name: field } of fields) {
            assert.ok(new RegExp(`\\b(${camel(name)}|layout)\\.${camel(field)}\\b`).test(code), `it uses ${field}`);
            claims.push(`_Static_assert(offsetof(saunter_${name}, ${field}) == ${layout[camel(field)]}, "${field}");`);
        }
    }
    execFileSync("emcc", ["-fsyntax-only", "-xc", "-"], { input: claims.join("\n") });
});
