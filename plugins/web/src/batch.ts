import { type BatchCall, matrix, type Pointer, type Status, transform } from "./abi.js";
import { Character } from "./character.js";
import type { Model } from "./model.js";
import type { Runtime } from "./runtime.js";

/** Updates many characters of one model together, which is faster than one by one and gives the same motion. */
export class Batch {
    readonly #runtime: Runtime;
    #handle: Pointer;

    constructor(model: Model) {
        if (model.handle === 0) throw new Error("the model has been disposed of");
        const { runtime } = model;
        this.#runtime = runtime;
        this.#handle = runtime.create((batch) => runtime.c.saunter_batch_create(model.handle, batch));
    }

    /** What update does to each. Each character's localPose goes to the start of its equal share of `poses`. */
    update(characters: readonly Character[], seconds: number, poses?: Float32Array): void {
        this.#run((...call) => this.#runtime.c.saunter_batch_update(...call), characters, seconds, poses);
    }

    /** The same, with each character's worldPose. */
    updateWorld(characters: readonly Character[], seconds: number, poses: Float32Array): void {
        this.#run((...call) => this.#runtime.c.saunter_batch_update_world(...call), characters, seconds, poses);
    }

    /** The same, with 16 numbers for each joint: a column-major matrix from the rest pose to the world. */
    updateSkinning(characters: readonly Character[], seconds: number, matrices: Float32Array): void {
        const { c } = this.#runtime;
        this.#run((...call) => c.saunter_batch_update_skinning(...call), characters, seconds, matrices, matrix.size);
    }

    /** Frees its memory, which the garbage collector cannot. */
    dispose(): void {
        this.#runtime.c.saunter_batch_destroy(this.#handle);
        this.#handle = 0;
    }

    #run(
        update: (...call: BatchCall) => Status,
        characters: readonly Character[],
        seconds: number,
        into: Float32Array | undefined,
        jointBytes: number = transform.size,
    ): void {
        if (this.#handle === 0) throw new Error("the batch has been disposed of");
        // A copy, since a callback may change the caller's list.
        const crowd = [...new Set(characters)];
        if (crowd.length < characters.length) throw new Error("a character is listed twice");
        if (crowd.length === 0) return;
        const handles = crowd.map((character) => Character.handleOf(character));
        const stride = Math.floor((into?.byteLength ?? 0) / jointBytes / crowd.length);
        const joints = crowd.reduce((most, character) => Math.max(most, character.joints.length), 0);
        if (into && stride < joints) {
            const needed = (crowd.length * joints * jointBytes) / 4;
            throw new RangeError(`the array has ${into.length.toString()} numbers, and needs ${needed.toString()}`);
        }

        const runtime = this.#runtime;
        for (const character of crowd) character.beforeUpdate?.(seconds);
        runtime.withMemory((allocate) => {
            const list = allocate(4 * crowd.length);
            const size = crowd.length * stride * jointBytes;
            const out = into ? allocate(size) : 0;
            runtime.bytes(out, size).fill(0);
            for (const [index, handle] of handles.entries()) runtime.setInt(list + 4 * index, handle);
            runtime.check(update(this.#handle, list, crowd.length, seconds, out, stride));
            into?.set(runtime.floats(out, size / 4));
        });
        for (const character of crowd) character.afterUpdate?.();
        runtime.rethrowFromGround();
        for (const character of crowd) character.tellEvents();
    }
}
