import { modelInfo, type Pointer, transform } from "./abi.js";
import { type Runtime, startRuntime } from "./runtime.js";
import type { Joint } from "./types.js";

async function download(url: string | URL): Promise<ArrayBuffer> {
    const response = await fetch(url);
    if (!response.ok) throw new Error(`the server answered ${response.status.toString()}; check the address`);
    return response.arrayBuffer();
}

/** A trained model. It never changes, and any number of characters can share it. */
export class Model {
    readonly styleNames: readonly string[];
    /** The skeleton that it was trained on. */
    readonly joints: readonly Joint[];
    /** False for a dance, a tail or one of the papers' models: steering then throws. */
    readonly hasGait: boolean;
    /** @internal */
    readonly runtime: Runtime;
    /** @internal */
    handle: Pointer;

    /** Reads a .saunter file from an address, or from its bytes. */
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
