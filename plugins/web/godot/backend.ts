// The Godot 4 add-on's back end in a web export. The add-on's backends/backend.gd describes the calls.
import * as abi from "../src/abi.js";
import type { Pointer, Status } from "../src/abi.js";
import { createRetarget } from "../src/retarget.js";
import { decodeBase64, instantiateNow } from "../src/runtime.js";
import type { Ground } from "../src/types.js";

const runtime = instantiateNow();
const { c } = runtime;
const handles = new Map<number, Pointer>();
let groundHit: ReturnType<Ground>;

/** One call's arguments, which are read in turn from WebAssembly's memory, and its reply. */
class Call {
    reply: Uint8Array | null = null;
    private at: Pointer;
    private readonly end: Pointer;

    constructor(
        readonly id: number,
        input: Uint8Array,
        readonly allocate: (size: number) => Pointer,
    ) {
        this.at = allocate(input.length);
        this.end = this.at + input.length;
        runtime.setBytes(this.at, input);
    }

    get self(): Pointer {
        return handles.get(this.id) ?? 0;
    }

    take(size: number): Pointer {
        if (size < 0 || this.at + size > this.end) throw new Error("the call is cut short");
        return (this.at += size) - size;
    }

    int(): number {
        return runtime.int(this.take(4));
    }

    float(): number {
        return runtime.float(this.take(4));
    }

    vec3(): Pointer {
        return this.take(12);
    }

    handle(): Pointer {
        return handles.get(this.int()) ?? 0;
    }

    array(itemSize: number): [items: Pointer, count: number] {
        const count = this.int();
        return [this.take(count * itemSize), count];
    }

    text(): string {
        return new TextDecoder().decode(runtime.bytes(...this.array(1)));
    }

    create(make: (handle: Pointer) => Status): Status {
        handles.set(this.id, runtime.create(make));
        return 0;
    }

    destroy(): Pointer {
        const { self } = this;
        handles.delete(this.id);
        runtime.grounds.delete(self);
        return self;
    }

    give(size: number, fill: (out: Pointer) => Status): Status {
        const out = this.allocate(size);
        runtime.bytes(out, size).fill(0);
        const status = fill(out);
        runtime.refresh();
        this.reply = runtime.bytes(out, size).slice();
        return status;
    }

    giveStruct(size: number, fill: (self: Pointer, out: Pointer) => Status): Status {
        return this.give(size, (out) => {
            runtime.setInt(out, size);
            return fill(this.self, out);
        });
    }

    giveArray(itemSize: number, fill: (self: Pointer, out: Pointer, count: number) => Status): Status {
        const count = this.int();
        return this.give(count * itemSize, (out) => fill(this.self, out, count));
    }

    giveInt(value: number): Status {
        this.reply = new Uint8Array(Int32Array.of(value).buffer);
        return 0;
    }

    giveText(text: Pointer, prefix: Uint8Array = new Uint8Array()): Status {
        this.reply = Uint8Array.from([...prefix, ...new TextEncoder().encode(runtime.text(text))]);
        return 0;
    }

    poll(size: number, next: (self: Pointer, out: Pointer) => number): Status {
        if (this.giveStruct(size, next) === 0) this.reply = null;
        return 0;
    }
}

function describe(call: Call): Status {
    const range = call.allocate(8);
    const name = c.saunter_model_descriptor(call.self, call.int(), range, range + 4);
    return call.giveText(name, runtime.bytes(range, 8));
}

function createRetargetFor(call: Call): Status {
    const model = call.handle();
    const joints = Array.from({ length: call.int() }, () => ({
        name: call.text(),
        parent: call.int(),
        ...runtime.transform(call.take(abi.transform.size)),
    }));
    handles.set(call.id, createRetarget(runtime, model, joints, call.text()));
    return 0;
}

function createCharacter(call: Call): Status {
    const model = call.handle();
    const def = runtime.struct(abi.characterDef.size);
    runtime.setInt(def + abi.characterDef.retarget, call.handle());
    runtime.setInt(def + abi.characterDef.style, call.int());
    runtime.setBytes(def + abi.characterDef.seed, runtime.bytes(call.take(8), 8));
    return call.create((character) => c.saunter_character_create(model, def, character));
}

function clamp(call: Call): Status {
    const [pose, count] = call.array(abi.transform.size);
    const [mask] = call.array(1);
    return c.saunter_character_clamp(call.self, pose, count > 0 ? mask : 0, count);
}

function setGround(call: Call): void {
    const { id, self } = call;
    runtime.grounds.set(self, ({ x, y, z }) => {
        groundHit = null;
        backend.askGround?.(id, x, y, z);
        return groundHit;
    });
    c.saunter_web_use_ground(self, call.int());
}

function updateBatch(call: Call, jointSize: number, update: (...call: abi.BatchCall) => Status): Status {
    const [list, count] = call.array(4);
    for (let at = list; at < list + 4 * count; at += 4) runtime.setInt(at, handles.get(runtime.int(at)) ?? 0);
    const [seconds, stride] = [call.float(), call.int()];
    const fill = (out: Pointer): Status => update(call.self, list, count, seconds, stride > 0 ? out : 0, stride);
    return call.give(count * stride * jointSize, fill);
}

// WebAssembly's exports are plain functions, and those that return nothing cannot fail.
/* eslint-disable @typescript-eslint/unbound-method, @typescript-eslint/no-confusing-void-expression */
const CALLS: Record<string, (call: Call) => unknown> = {
    version: (call) => call.giveText(c.saunter_version()),
    simd_name: (call) => call.giveText(c.saunter_simd_name()),

    model_load_memory: (call) => call.create((model) => c.saunter_model_load_memory(...call.array(1), model)),
    model_destroy: (call) => c.saunter_model_destroy(call.destroy()),
    model_get_info: (call) => call.giveStruct(abi.modelInfo.size, c.saunter_model_get_info),
    model_kind: (call) => call.giveText(c.saunter_model_kind(call.self)),
    model_style_name: (call) => call.giveText(c.saunter_model_style_name(call.self, call.int())),
    model_descriptor: describe,
    model_joint_name: (call) => call.giveText(c.saunter_model_joint_name(call.self, call.int())),
    model_joint_parent: (call) => call.giveInt(c.saunter_model_joint_parent(call.self, call.int())),
    model_rest_pose: (call) => call.giveArray(abi.transform.size, c.saunter_model_rest_pose),

    retarget_create: createRetargetFor,
    retarget_destroy: (call) => c.saunter_retarget_destroy(call.destroy()),
    retarget_mapping: (call) => call.giveText(c.saunter_retarget_mapping(call.self)),
    retarget_warnings: (call) => call.giveText(c.saunter_retarget_warnings(call.self)),

    character_create: createCharacter,
    character_destroy: (call) => c.saunter_character_destroy(call.destroy()),
    character_get_settings: (call) => call.giveStruct(abi.settings.size, c.saunter_character_get_settings),
    character_set_settings: (call) => c.saunter_character_set_settings(call.self, call.take(abi.settings.size)),
    character_set_style_weights: (call) =>
        c.saunter_character_set_style_weights(call.self, ...call.array(4), call.float()),
    character_fade_to: (call) => c.saunter_character_fade_to(call.self, call.int(), call.float()),
    character_get_style_weights: (call) => call.giveArray(4, c.saunter_character_get_style_weights),
    character_set_descriptors: (call) => c.saunter_character_set_descriptors(call.self, ...call.array(4)),
    character_clamp: clamp,
    character_steer: (call) => c.saunter_character_steer(call.self, call.vec3()),
    character_move: (call) => c.saunter_character_move(call.self, call.vec3(), call.float()),
    character_drive: (call) => c.saunter_character_drive(call.self, call.float(), call.float()),
    character_walk_to: (call) => c.saunter_character_walk_to(call.self, call.vec3(), call.float()),
    character_follow_body: (call) => c.saunter_character_follow_body(call.self, call.take(abi.body.size)),
    character_follow: (call) => c.saunter_character_follow(call.self, call.vec3(), call.float()),
    character_look_at: (call) => c.saunter_character_look_at(call.self, call.vec3(), call.float()),
    character_carry: (call) => c.saunter_character_carry(call.self, call.vec3(), call.float()),
    character_teleport: (call) => c.saunter_character_teleport(call.self, call.vec3(), call.float()),
    character_reset: (call) => c.saunter_character_reset(call.self),
    character_set_ground: setGround,
    character_update: (call) => c.saunter_character_update(call.self, call.float()),
    character_local_pose: (call) => call.giveArray(abi.transform.size, c.saunter_character_local_pose),
    character_world_pose: (call) => call.giveArray(abi.transform.size, c.saunter_character_world_pose),
    character_get_state: (call) => call.giveStruct(abi.state.size, c.saunter_character_get_state),
    character_poll_footstep: (call) => call.poll(abi.footstep.size, c.saunter_character_poll_footstep),
    character_poll_event: (call) => call.poll(abi.event.size, c.saunter_character_poll_event),
    character_hidden_activity: (call) => call.giveArray(4, c.saunter_character_hidden_activity),
    character_saved_size: (call) => call.giveInt(c.saunter_character_saved_size(call.self)),
    character_save: (call) => call.giveArray(1, c.saunter_character_save),
    character_restore: (call) => c.saunter_character_restore(call.self, ...call.array(1)),

    batch_create: (call) => call.create((batch) => c.saunter_batch_create(call.handle(), batch)),
    batch_destroy: (call) => c.saunter_batch_destroy(call.destroy()),
    batch_update: (call) => updateBatch(call, abi.transform.size, c.saunter_batch_update),
    batch_update_world: (call) => updateBatch(call, abi.transform.size, c.saunter_batch_update_world),
    batch_update_skinning: (call) => updateBatch(call, abi.matrix.size, c.saunter_batch_update_skinning),
};
/* eslint-enable */

// Godot passes only numbers, strings and JavaScript's own objects, and takes nothing back from a threaded callback.
const backend = {
    askGround: null as ((id: number, x: number, y: number, z: number) => void) | null,

    /** Called from askGround, if there is any. */
    foundGround(height: number, x: number, y: number, z: number): void {
        groundHit = { height, normal: { x, y, z } };
    },

    /** Gives the reply, null for an empty one, or the reason for a failure. */
    invoke(name: string, id: number, base64: string): Uint8Array | null | string {
        try {
            return runtime.withMemory((allocate) => {
                const run = CALLS[name];
                if (!run) throw new Error(`there is no call ${name}`);
                const call = new Call(id, decodeBase64(base64), allocate);
                runtime.check(Number(run(call) ?? 0));
                return call.reply?.length ? call.reply : null;
            });
        } catch (error) {
            return error instanceof Error ? error.message : String(error);
        }
    },
};

Object.assign(globalThis, { saunterBackend: backend });
