import { type Pointer, retargetDef, transform } from "./abi.js";
import type { Runtime } from "./runtime.js";
import type { Joint } from "./types.js";

/** The caller destroys the result. */
export function createRetarget(runtime: Runtime, model: Pointer, joints: readonly Joint[], mapping: string): Pointer {
    return runtime.withMemory((allocate) => {
        const copyText = (text: string): Pointer => {
            const bytes = new TextEncoder().encode(`${text}\0`);
            const copy = allocate(bytes.length);
            runtime.setBytes(copy, bytes);
            return copy;
        };
        const names = allocate(4 * joints.length);
        const parents = allocate(4 * joints.length);
        const rest = allocate(transform.size * joints.length);
        joints.forEach((joint, index) => {
            runtime.setInt(names + 4 * index, copyText(joint.name));
            runtime.setInt(parents + 4 * index, joint.parent);
            runtime.setTransform(rest + transform.size * index, joint);
        });

        const def = runtime.struct(retargetDef.size);
        runtime.setInt(def + retargetDef.jointCount, joints.length);
        runtime.setInt(def + retargetDef.jointNames, names);
        runtime.setInt(def + retargetDef.jointParents, parents);
        runtime.setInt(def + retargetDef.restPose, rest);
        runtime.setInt(def + retargetDef.mapping, copyText(mapping));
        return runtime.create((retarget) => runtime.c.saunter_retarget_create(model, def, retarget));
    });
}
