import { body, characterDef, event, footstep, type Pointer, settings, transform } from "./abi.js";
import type { Model } from "./model.js";
import { createRetarget } from "./retarget.js";
import type { Runtime } from "./runtime.js";
import { emptyState, readState } from "./state.js";
import type {
    Body, CharacterOptions, Footstep, Ground, Joint, JumpEvent, Quat, Sampling, State, Vec3,
} from "./types.js";

/** As a speed: the style's own pace. */
export const NATURAL_SPEED = -1;

export const FLOATS_PER_JOINT = transform.size / 4;

// saunter_event_kind
const TAKE_OFF = 0;
const LANDING = 1;

/** By name, in any letter case. */
function indexOf(names: readonly string[], name: string, what: string): number {
    const index = names.findIndex((known) => known.toLowerCase() === name.toLowerCase());
    if (index >= 0) return index;
    const choice = names.length > 0 ? `choose from ${names.join(", ")}` : "the model has none";
    throw new Error(`there is no ${what} "${name}"; ${choice}`);
}

/** One walker, for any renderer. It starts at the origin, facing +Z and walking on at its style's own pace. */
export class Character {
    readonly model: Model;
    /** The skeleton that its poses are for. */
    readonly joints: readonly Joint[];
    /** Which joint plays each part, as the text of a mapping file. Empty on the model's own skeleton. */
    readonly mapping: string = "";
    /** A line for each limb that was not found, and stays at rest. */
    readonly warnings: readonly string[] = [];
    /** Called by update for each foot that lands. */
    onFootstep: ((step: Footstep) => void) | null = null;
    /** Called by update as a jump or a fall starts, and as it ends. */
    onTakeOff: ((event: JumpEvent) => void) | null = null;
    onLanding: ((event: JumpEvent) => void) | null = null;

    readonly #runtime: Runtime;
    readonly #state = emptyState();
    #handle: Pointer = 0;
    /** Room for a pose or for the weights. */
    #buffer: Pointer = 0;

    constructor(model: Model, options: CharacterOptions = {}) {
        if (model.handle === 0) throw new Error("the model has been disposed of");
        const { runtime } = model;
        this.model = model;
        this.joints = options.joints ?? model.joints;
        this.#runtime = runtime;
        const { joints, mapping, style } = options;
        const retarget = joints ? createRetarget(runtime, model.handle, joints, mapping ?? "") : 0;
        try {
            this.mapping = runtime.text(runtime.c.saunter_retarget_mapping(retarget));
            this.warnings = runtime.text(runtime.c.saunter_retarget_warnings(retarget)).split("\n").filter(Boolean);
            const first = typeof style === "string" ? indexOf(model.styleNames, style, "style") : 0;
            const def = runtime.struct(characterDef.size);
            runtime.setInt(def + characterDef.style, first);
            runtime.setBigInt(def + characterDef.seed, BigInt(options.seed ?? 1));
            runtime.setInt(def + characterDef.retarget, retarget);
            this.#handle = runtime.create((handle) => runtime.c.saunter_character_create(model.handle, def, handle));
            this.#buffer = runtime.allocate(Math.max(this.joints.length * transform.size, model.styleNames.length * 4));
            if (typeof style === "object") {
                this.#setWeights(style, 0);
                runtime.c.saunter_character_reset(this.#handle);
            }
        } catch (error) {
            this.#free();
            throw error;
        } finally {
            runtime.c.saunter_retarget_destroy(retarget);
        }
    }

    fadeTo(style: string, seconds = 0.5): void {
        const index = indexOf(this.model.styleNames, style, "style");
        this.#runtime.check(this.#runtime.c.saunter_character_fade_to(this.#live, index, seconds));
    }

    /** By style name, in any letter case. They are scaled to sum to 1, and may be set on every frame. */
    setStyleWeights(weights: Readonly<Record<string, number>>, fadeSeconds = 0): void {
        this.#setWeights(weights, fadeSeconds);
    }

    /** The weights now, part of the way through any fade. */
    getStyleWeights(): Record<string, number> {
        const names = this.model.styleNames;
        const runtime = this.#runtime;
        runtime.check(runtime.c.saunter_character_get_style_weights(this.#live, this.#buffer, names.length));
        return Object.fromEntries(names.map((name, style) => [name, runtime.float(this.#buffer + 4 * style)]));
    }

    /** By the names in model.descriptors. One that is left out is the styles' own. */
    setDescriptors(values: Readonly<Record<string, number>>): void {
        const runtime = this.#runtime;
        const names = this.model.descriptors.map(({ name }) => name);
        runtime.withMemory((allocate) => {
            const at = allocate(4 * names.length);
            const floats = runtime.floats(at, names.length).fill(NaN);
            for (const [name, value] of Object.entries(values)) floats[indexOf(names, name, "descriptor")] = value;
            runtime.check(runtime.c.saunter_character_set_descriptors(this.#live, at, names.length));
        });
    }

    /** Holds these of model.joints at their local rotations, and the model moves the others to suit. {} frees all. */
    clamp(rotations: Readonly<Record<string, Readonly<Quat>>>): void {
        const runtime = this.#runtime;
        const names = this.model.joints.map(({ name }) => name);
        const held = Object.entries(rotations);
        runtime.withMemory((allocate) => {
            const pose = allocate(names.length * transform.size);
            const mask = held.length > 0 ? allocate(names.length) : 0;
            runtime.bytes(pose, names.length * transform.size).fill(0);
            if (mask !== 0) runtime.bytes(mask, names.length).fill(0);
            for (const [name, rotation] of held) {
                const joint = names.includes(name) ? names.indexOf(name) : indexOf(names, name, "joint");
                runtime.setTransform(pose + joint * transform.size, { translation: { x: 0, y: 0, z: 0 }, rotation });
                runtime.bytes(mask, names.length)[joint] = 1;
            }
            runtime.check(runtime.c.saunter_character_clamp(this.#live, pose, mask, names.length));
        });
    }

    /** Turns to this world direction and moves at this speed. Zero stops. */
    steer(velocity: Readonly<Vec3>): void {
        this.#runtime.check(this.#runtime.c.saunter_character_steer(this.#live, this.#runtime.vector(velocity)));
    }

    /** Moves at this world velocity while it faces this heading. Needs model.hasMoves. */
    move(velocity: Readonly<Vec3>, facing: number): void {
        this.#runtime.check(this.#runtime.c.saunter_character_move(this.#live, this.#runtime.vector(velocity), facing));
    }

    /** Metres and radians a second. A positive turn is to the left. */
    drive(speed: number, turnRate = 0): void {
        this.#runtime.check(this.#runtime.c.saunter_character_drive(this.#live, speed, turnRate));
    }

    /** Walks there and stands. */
    walkTo(point: Readonly<Vec3>, speed: number = NATURAL_SPEED): void {
        this.#runtime.check(this.#runtime.c.saunter_character_walk_to(this.#live, this.#runtime.vector(point), speed));
    }

    /** For a body that you move: give its latest state before every update. Needs model.hasMoves. */
    followBody({ position, velocity, facing, airborne }: Readonly<Body>): void {
        const runtime = this.#runtime;
        const at = runtime.struct(body.size);
        runtime.setVec3(at + body.position, position);
        runtime.setVec3(at + body.velocity, velocity);
        runtime.setFloat(at + body.facing, facing);
        runtime.setInt(at + body.airborne, airborne ? 1 : 0);
        runtime.check(runtime.c.saunter_character_follow_body(this.#live, at));
    }

    /** The same for any model: it stays on the ground, and the heading counts only while it stands. */
    follow(position: Readonly<Vec3>, heading: number): void {
        this.#runtime.c.saunter_character_follow(this.#live, this.#runtime.vector(position), heading);
    }

    /** Turns the spine and the head towards a point of the world, until the next call. A weight of 0 lets go. */
    lookAt(point: Readonly<Vec3>, weight = 1): void {
        this.#runtime.check(this.#runtime.c.saunter_character_look_at(this.#live, this.#runtime.vector(point), weight));
    }

    /** For a lift or a ship: before an update, say how far its ground has carried and turned it since the last. */
    carry(displacement: Readonly<Vec3>, turn = 0): void {
        this.#runtime.c.saunter_character_carry(this.#live, this.#runtime.vector(displacement), turn);
    }

    /** Moves it at once, in mid-stride. */
    teleport(position: Readonly<Vec3>, heading: number): void {
        this.#runtime.c.saunter_character_teleport(this.#live, this.#runtime.vector(position), heading);
    }

    /** Starts again from the seed, keeping the style weights, settings and ground. */
    reset(): void {
        this.#runtime.c.saunter_character_reset(this.#live);
        this.#runtime.rethrowFromGround();
    }

    /** Advances by `seconds`, at any frame rate. */
    update(seconds: number): void {
        this.beforeUpdate?.(seconds);
        this.#runtime.c.saunter_character_update(this.#live, seconds);
        this.afterUpdate?.();
        this.#runtime.rethrowFromGround();
        this.tellEvents();
    }

    /** @internal These are the parts of an update, which a batch goes through too. */
    beforeUpdate?(seconds: number): void;

    /** @internal Lets a subclass show the pose before the events are told. */
    afterUpdate?(): void;

    /** @internal A callback may dispose of the character, whose null handle then has nothing more to tell. */
    tellEvents(): void {
        const runtime = this.#runtime;
        for (;;) {
            const at = runtime.struct(event.size);
            if (runtime.c.saunter_character_poll_event(this.#handle, at) === 0) break;
            const kind = runtime.int(at + event.kind);
            const jump = { position: runtime.vec3(at + event.position), speed: runtime.float(at + event.speed) };
            if (kind === TAKE_OFF) this.onTakeOff?.(jump);
            else if (kind === LANDING) this.onLanding?.(jump);
        }
        for (;;) {
            const at = runtime.struct(footstep.size);
            if (runtime.c.saunter_character_poll_footstep(this.#handle, at) === 0) break;
            const foot = runtime.int(at + footstep.foot) === 0 ? "left" : "right";
            this.onFootstep?.({ foot, position: runtime.vec3(at + footstep.position) });
        }
    }

    /** Translation xyz and rotation xyzw for each joint, in its parent's frame; a top joint's parent is state.root. */
    localPose(into: Float32Array = this.#newPose()): Float32Array {
        this.#runtime.check(this.#runtime.c.saunter_character_local_pose(this.#live, this.#buffer, this.joints.length));
        return this.#copyPose(into);
    }

    /** The same seven numbers for each joint, in the world. */
    worldPose(into: Float32Array = this.#newPose()): Float32Array {
        this.#runtime.check(this.#runtime.c.saunter_character_world_pose(this.#live, this.#buffer, this.joints.length));
        return this.#copyPose(into);
    }

    /** Each hidden unit's probability at the last step, for display. */
    hiddenActivity(into: Float32Array = new Float32Array(this.model.hiddenCount)): Float32Array {
        const runtime = this.#runtime;
        const count = this.model.hiddenCount;
        runtime.withMemory((allocate) => {
            const at = allocate(4 * count);
            runtime.check(runtime.c.saunter_character_hidden_activity(this.#live, at, count));
            into.set(runtime.floats(at, count));
        });
        return into;
    }

    /** All that it is, but for its ground and callbacks. Every character of a model gives as many bytes. */
    save(): Uint8Array {
        const runtime = this.#runtime;
        const size = runtime.c.saunter_character_saved_size(this.#live);
        return runtime.withMemory((allocate) => {
            const at = allocate(size);
            runtime.check(runtime.c.saunter_character_save(this.#handle, at, size));
            return runtime.bytes(at, size).slice();
        });
    }

    /** It then goes on exactly as the saved character would. That one must have had the same model and leg length. */
    restore(saved: Uint8Array | ArrayBuffer): void {
        const runtime = this.#runtime;
        const bytes = saved instanceof Uint8Array ? saved : new Uint8Array(saved);
        runtime.withMemory((allocate) => {
            const at = allocate(bytes.length);
            runtime.setBytes(at, bytes);
            runtime.check(runtime.c.saunter_character_restore(this.#live, at, bytes.length));
        });
    }

    /** The same object every time: copy what you keep. */
    get state(): Readonly<State> {
        readState(this.#runtime, this.#live, this.#state);
        return this.#state;
    }

    /** With none, the ground is level with the root. It is asked under twice a step if model.hasMoves. */
    get ground(): Ground | null {
        return this.#runtime.grounds.get(this.#live) ?? null;
    }

    set ground(ground: Ground | null) {
        if (ground) this.#runtime.grounds.set(this.#live, ground);
        else this.#runtime.grounds.delete(this.#live);
        this.#runtime.c.saunter_web_use_ground(this.#handle, ground ? 1 : 0);
    }

    /** 0 to 2, and 1 at first. At 0 every stride is the same. */
    get variation(): number {
        return this.#runtime.float(this.#settings() + settings.variation);
    }

    set variation(value: number) {
        this.#setFloatSetting(settings.variation, value);
    }

    /** 0 to 1, and 0 at first. How sharply it starts, stops and turns: as a person does, to as a player expects. */
    get agility(): number {
        return this.#runtime.float(this.#settings() + settings.agility);
    }

    set agility(value: number) {
        this.#setFloatSetting(settings.agility, value);
    }

    /** Plants the feet and fits them to the ground. On at first. */
    get footLock(): boolean {
        return this.#runtime.int(this.#settings() + settings.footLock) !== 0;
    }

    set footLock(on: boolean) {
        this.#setIntSetting(settings.footLock, Number(on));
    }

    /** Speed chooses between walking and running; on a gait ladder, it chooses the style. On at first. */
    get autoGait(): boolean {
        return this.#runtime.int(this.#settings() + settings.autoGait) !== 0;
    }

    set autoGait(on: boolean) {
        this.#setIntSetting(settings.autoGait, Number(on));
    }

    /** 1 to 4, and 1 at first. For a distant character: one step covers this many of the model's frames. */
    get stepInterval(): number {
        return this.#runtime.int(this.#settings() + settings.stepInterval);
    }

    set stepInterval(frames: number) {
        this.#setIntSetting(settings.stepInterval, frames);
    }

    /** How the hidden units are drawn. This and the next two are for study; the model gives their defaults. */
    get sampling(): Sampling {
        return this.#runtime.int(this.#settings() + settings.sampling) === 0 ? "mean-field" : "gibbs";
    }

    set sampling(value: Sampling) {
        this.#setIntSetting(settings.sampling, indexOf(["mean-field", "gibbs"], value, "sampling"));
    }

    /** 1 to 100. */
    get sweeps(): number {
        return this.#runtime.int(this.#settings() + settings.sweeps);
    }

    set sweeps(count: number) {
        this.#setIntSetting(settings.sweeps, count);
    }

    /** 0 to 4. The deviation of white noise on the hidden units' input. */
    get hiddenNoise(): number {
        return this.#runtime.float(this.#settings() + settings.hiddenNoise);
    }

    set hiddenNoise(deviation: number) {
        this.#setFloatSetting(settings.hiddenNoise, deviation);
    }

    /** Frees its memory, which the garbage collector cannot. */
    dispose(): void {
        this.#free();
    }

    /** @internal */
    static handleOf(character: Character): Pointer {
        return character.#live;
    }

    get #live(): Pointer {
        if (this.#handle === 0) throw new Error("the character has been disposed of");
        return this.#handle;
    }

    #free(): void {
        this.#runtime.grounds.delete(this.#handle);
        this.#runtime.c.saunter_character_destroy(this.#handle);
        this.#runtime.c.free(this.#buffer);
        this.#handle = this.#buffer = 0;
    }

    #setWeights(weights: Readonly<Record<string, number>>, fadeSeconds: number): void {
        const handle = this.#live;
        const names = this.model.styleNames;
        const values = this.#runtime.floats(this.#buffer, names.length).fill(0);
        for (const [name, weight] of Object.entries(weights)) values[indexOf(names, name, "style")] = weight;
        const { c } = this.#runtime;
        this.#runtime.check(c.saunter_character_set_style_weights(handle, this.#buffer, names.length, fadeSeconds));
    }

    #settings(): Pointer {
        const at = this.#runtime.struct(settings.size);
        this.#runtime.check(this.#runtime.c.saunter_character_get_settings(this.#live, at));
        return at;
    }

    #setIntSetting(offset: number, value: number): void {
        const at = this.#settings();
        this.#runtime.setInt(at + offset, value);
        this.#runtime.c.saunter_character_set_settings(this.#handle, at);
    }

    #setFloatSetting(offset: number, value: number): void {
        const at = this.#settings();
        this.#runtime.setFloat(at + offset, value);
        this.#runtime.c.saunter_character_set_settings(this.#handle, at);
    }

    #newPose(): Float32Array {
        return new Float32Array(this.joints.length * FLOATS_PER_JOINT);
    }

    #copyPose(into: Float32Array): Float32Array {
        into.set(this.#runtime.floats(this.#buffer, this.joints.length * FLOATS_PER_JOINT));
        return into;
    }
}
