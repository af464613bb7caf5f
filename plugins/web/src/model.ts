import { modelInfo, type Pointer, transform } from "./abi.js";
import { type Runtime, startRuntime } from "./runtime.js";
import type { Descriptor, Joint } from "./types.js";

/** Node.js cannot fetch a file: URL. Its module's name is in a variable, so that bundlers leave it alone. */
async function readFile(url: URL): Promise<Uint8Array> {
    const name = "node:fs/promises";
    const files = (await import(/* @vite-ignore */ /* webpackIgnore: true */ name)) as { readFile: typeof readFile };
    return files.readFile(url);
}

async function download(url: string | URL): Promise<ArrayBuffer | Uint8Array> {
    const isNode = "process" in globalThis && !("location" in globalThis);
    if (isNode && /^file:/i.test(url.toString())) return readFile(new URL(url));
    const response = await fetch(url);
    if (!response.ok) throw new Error(`the server answered ${response.status.toString()}; check the address`);
    return response.arrayBuffer();
}

/** A trained model. It never changes, and any number of characters can share it. */
export class Model {
    /** "fcrbm", "crbm"... For display: the flags below say what it can do. */
    readonly kind: string;
    readonly styleNames: readonly string[];
    /** The skeleton that it was trained on. */
    readonly joints: readonly Joint[];
    /** False for a dance, a tail or one of the papers' models: steering then throws. */
    readonly hasGait: boolean;
    /** Each style also runs, backs, strafes and jumps. Without it, move and followBody throw. */
    readonly hasMoves: boolean;
    /** Its styles are gaits of rising speed: see Character.autoGait. */
    readonly hasGaitLadder: boolean;
    /** Without it, a style only chooses how a character starts. */
    readonly hasStyleBlending: boolean;
    /** Character.clamp works. */
    readonly hasFilling: boolean;
    readonly descriptors: readonly Descriptor[];
    readonly hiddenCount: number;
    /** The rate of its own steps. */
    readonly frameRate: number;
    /** @internal */
    readonly runtime: Runtime;
    /** @internal */
    handle: Pointer;

    /** Reads a .saunter file from an address, a file: URL in Node.js, or from its bytes. */
    static async load(source: string | URL | ArrayBuffer | Uint8Array): Promise<Model> {
        if (typeof source === "string" || source instanceof URL) {
            try {
                const [bytes] = await Promise.all([download(source), startRuntime()]);
                return await Model.load(bytes);
            } catch (cause) {
                const reason = cause instanceof Error ? cause.message : String(cause);
                throw new Error(`${source.toString()}: ${reason}`, { cause });
            }
        }
        return new Model(await startRuntime(), source instanceof Uint8Array ? source : new Uint8Array(source));
    }

    private constructor(runtime: Runtime, bytes: Uint8Array) {
        const { c } = runtime;
        this.runtime = runtime;
        this.handle = runtime.withMemory((allocate) => {
            const copy = allocate(bytes.length);
            runtime.setBytes(copy, bytes);
            return runtime.create((model) => c.saunter_model_load_memory(copy, bytes.length, model));
        });

        const info = runtime.struct(modelInfo.size);
        runtime.check(c.saunter_model_get_info(this.handle, info));
        this.hasGait = runtime.int(info + modelInfo.hasGait) !== 0;
        this.hasMoves = runtime.int(info + modelInfo.hasMoves) !== 0;
        this.hasGaitLadder = runtime.int(info + modelInfo.hasGaitLadder) !== 0;
        this.hasStyleBlending = runtime.int(info + modelInfo.hasStyleBlending) !== 0;
        this.hasFilling = runtime.int(info + modelInfo.hasFilling) !== 0;
        this.hiddenCount = runtime.int(info + modelInfo.hiddenCount);
        this.frameRate = runtime.float(info + modelInfo.frameRate);
        this.kind = runtime.text(c.saunter_model_kind(this.handle));
        this.descriptors = runtime.withMemory((allocate) => {
            const range = allocate(8);
            return Array.from({ length: runtime.int(info + modelInfo.descriptorCount) }, (_, index) => {
                const name = runtime.text(c.saunter_model_descriptor(this.handle, index, range, range + 4));
                return { name, low: runtime.float(range), high: runtime.float(range + 4) };
            });
        });
        this.styleNames = Array.from({ length: runtime.int(info + modelInfo.styleCount) }, (_, style) =>
            runtime.text(c.saunter_model_style_name(this.handle, style)),
        );
        const jointCount = runtime.int(info + modelInfo.jointCount);
        this.joints = runtime.withMemory((allocate) => {
            const pose = allocate(jointCount * transform.size);
            runtime.check(c.saunter_model_rest_pose(this.handle, pose, jointCount));
            return Array.from({ length: jointCount }, (_, joint) => ({
                name: runtime.text(c.saunter_model_joint_name(this.handle, joint)),
                parent: c.saunter_model_joint_parent(this.handle, joint),
                ...runtime.transform(pose + joint * transform.size),
            }));
        });
    }

    /** Frees its memory, once the characters made from it have been disposed of too. */
    dispose(): void {
        this.runtime.c.saunter_model_destroy(this.handle);
        this.handle = 0;
    }
}
