/* global btoa, saveFile */
import { Vector3 } from "three";
import { GLTFExporter } from "three/addons/exporters/GLTFExporter.js";
import { Model } from "saunter-runtime";

export const model = await Model.load("/ten-walks.saunter");

export function check(holds, what) {
    if (!holds) throw new Error(`expected: ${what}`);
}

export function atMost(metres, limit) {
    const figure = `${(metres * 1000).toFixed(3)} mm`;
    check(metres <= limit, `at most ${limit * 1000} mm, not ${figure}`);
    return figure;
}

export async function fails(action, pattern) {
    const message = await Promise.resolve().then(action).then(() => "no error", (error) => error.message);
    check(pattern.test(message), `an error like ${pattern}, not "${message}"`);
}

export function advance(character, seconds) {
    for (let frame = 0; frame < Math.round(seconds * 60); frame++) character.update(1 / 60);
}

export function positionOf(node) {
    return node.getWorldPosition(new Vector3());
}

export function worstGap(positions, others) {
    return Math.max(...positions.map((position, index) => position.distanceTo(others[index])));
}

export async function saveGlb(name, object) {
    const bytes = new Uint8Array(await new GLTFExporter().parseAsync(object, { binary: true }));
    await saveFile(name, btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join("")));
}
