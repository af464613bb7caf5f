// What can be told from the add-on's text.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import test from "node:test";
import { structs } from "./header.js";

const TYPES = {
    float: /^FLOAT$/,
    int32_t: /^(INT|BOOL)$/,
    saunter_vec3: /^VECTOR3$/,
    saunter_transform: /^TRANSFORM3D$/,
};
/** These hold pointers, so each back end builds them from its call's arguments. */
const DEFINITIONS = {
    retarget_def: ["joint_count", "joint_names", "joint_parents", "rest_pose", "mapping"],
    character_def: ["style", "seed", "retarget"],
};

test("the add-on has every struct of saunter.h, field for field", () => {
    const wire = readFileSync("game/addons/saunter/backends/wire.gd", "utf8");
    for (const [name, fields] of Object.entries(structs)) {
        const body = new RegExp(`const ${name.toUpperCase()}: Dictionary = \\{([^}]*)`).exec(wire)?.[1] ?? "";
        const rows = [...body.matchAll(/"(\w+)": (.*)/g)];
        assert.deepEqual(DEFINITIONS[name] ?? rows.map((row) => row[1]), fields.map((field) => field.name), name);
        for (const [index, [, field, text]] of rows.entries()) {
            const types = [...text.matchAll(/TYPE_(\w+)/g)];
            assert.equal(types.length, fields[index].length, field);
            for (const [, type] of types) assert.match(type, TYPES[fields[index].type], field);
        }
    }
});

test("every variable, parameter and result has a type", () => {
    const untyped = /\b(var|for) \w+\b(?!:)|\bconst \w+ =|\bfunc\b(?!.* -> )|\bfunc ?\w*\(([^)]*, )?\w+[,)]/;
    const scripts = readdirSync("game", { recursive: true }).filter((path) => path.endsWith(".gd"));
    const lines = scripts.flatMap((path) => readFileSync(`game/${path}`, "utf8").split("\n"));
    assert.ok(scripts.length > 10);
    assert.deepEqual(lines.filter((line) => untyped.test(line.replace(/"[^"]*"|'[^']*'|#.*/g, ""))), []);
});
