/* global process */
// What saunter.h declares, for the tests that hold a binding to it. HEADER is its path.
import { readFileSync } from "node:fs";

const source = readFileSync(process.env.HEADER, "utf8").replace(/\/\*[^]*?\*\//g, "");

/** The calls that a script has no use for, and why. */
const NEEDLESS = {
    model_load_file: "the host reads the file, and gives its bytes",
    model_find_style: "styles go by name, and the binding looks them up",
    set_allocator: "a script has no allocator",
    set_log: "a failure is reported by its call, and a retarget's warnings are asked for",
};

/** Without "saunter_". */
export const calls = [...source.matchAll(/^SAUNTER_API [^(]*\bsaunter_(\w+)\(/gm)]
    .map(([, name]) => name)
    .filter((name) => !(name in NEEDLESS));

/** For each struct that begins with struct_size, the other fields in order: their names, types and lengths. */
export const structs = Object.fromEntries(
    [...source.matchAll(/typedef struct saunter_(\w+) \{\s*uint32_t struct_size;([^}]*)\}/g)].map(([, name, body]) => [
        name,
        body.split(";").slice(0, -1).map((declaration) => {
            const [, type, field, length = 1] = /^\s*([^,]+?)\s*(\w+)(?:\[(\d+)\])?$/.exec(declaration);
            return { name: field, type, length: Number(length) };
        }),
    ]),
);
