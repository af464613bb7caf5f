import { characterDef, footstep, type Pointer, settings, transform } from "./abi.js";
import type { Model } from "./model.js";
import { createRetarget } from "./retarget.js";
import type { Runtime } from "./runtime.js";
import { emptyState, readState } from "./state.js";
import type { CharacterOptions, Footstep, Ground, Joint, State, Vec3 } from "./types.js";

/** As a speed: the style's own pace. */
export const NATURAL_SPEED = -1;

export const FLOATS_PER_JOINT = transform.size / 4;

/** One walker, for any renderer. It starts at the origin, facing +Z and walking on at its style's own pace. */
export class Character {
    readonly model: Model;
    /** The skeleton that its poses are for. */
    readonly joints: readonly Joint[];
    /** Which joint plays each part, as the text of a mapping file. Empty on the model's own skeleton. */
    readonly mapping: string = "";
    /** A line for each limb that was not found, and stays at rest. */
    readonly warnings: readonly string[] = [];
    /** Called by update for each landing. */
    onFootstep: ((step: Footstep) => void) | null = null;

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
        const retarget = options.joints ? createRetarget(model, options.joints, options.mapping ?? "") : 0;
        try {
            this.mapping = runtime.text(runtime.c.saunter_retarget_mapping(retarget));
            this.warnings = runtime.text(runtime.c.saunter_retarget_warnings(retarget)).split("\n").filter(Boolean);
            const def = runtime.struct(characterDef.size);
            runtime.setBigInt(def + characterDef.seed, BigInt(options.seed ?? 1));
            runtime.setInt(def + characterDef.retarget, retarget);
            this.#handle = runtime.create((handle) => runtime.c.saunter_character_create(model.handle, def, handle));
            this.#buffer = runtime.allocate(Math.max(this.joints.length * transform.size, model.styleNames.length * 4));
            if (options.style !== undefined) {
                this.#setWeights(typeof options.style === "string" ? { [options.style]: 1 } : options.style, 0);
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
        this.#setWeights({ [style]: 1 }, seconds);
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

    /** Turns to this world direction and moves at this speed. Zero stops. */
    steer(velocity: Readonly<Vec3>): void {
        this.#runtime.check(this.#runtime.c.saunter_character_steer(this.#live, this.#runtime.vector(velocity)));
    }

    /** Metres and radians a second. A positive turn is to the left. */
    drive(speed: number, turnRate = 0): void {
        this.#runtime.check(this.#runtime.c.saunter_character_drive(this.#live, speed, turnRate));
    }

    /** Walks there and stands. */
    walkTo(point: Readonly<Vec3>, speed: number = NATURAL_SPEED): void {
        this.#runtime.check(this.#runtime.c.saunter_character_walk_to(this.#live, this.#runtime.vector(point), speed));
    }

    /** For a root that you move: before every update, say where it is at the end of that update. */
    follow(position: Readonly<Vec3>, heading: number): void {
        this.#runtime.c.saunter_character_follow(this.#live, this.#runtime.vector(position), heading);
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
        const runtime = this.#runtime;
        runtime.c.saunter_character_update(this.#live, seconds);
        this.afterUpdate();
        runtime.rethrowFromGround();
        for (;;) {
            const step = runtime.struct(footstep.size);
            if (runtime.c.saunter_character_poll_footstep(this.#handle, step) === 0) return;
            const foot = runtime.int(step + footstep.foot) === 0 ? "left" : "right";
            this.onFootstep?.({ foot, position: runtime.vec3(step + footstep.position) });
        }
    }

    /** @internal Lets a subclass show the pose before the footsteps are told. */
    protected afterUpdate(): void {
        // Nothing is shown here.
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

    /** The same object every time: copy what you keep. */
    get state(): Readonly<State> {
        readState(this.#runtime, this.#live, this.#state);
        return this.#state;
    }

    /** With none, the ground is level with the root. It is asked a few times in each update. */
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
        const at = this.#settings();
        this.#runtime.setFloat(at + settings.variation, value);
        this.#runtime.c.saunter_character_set_settings(this.#handle, at);
    }

    /** Plants the feet and fits them to the ground. On at first. */
    get footLock(): boolean {
        return this.#runtime.int(this.#settings() + settings.footLock) !== 0;
    }

    set footLock(on: boolean) {
        this.#setIntSetting(settings.footLock, Number(on));
    }

    /** In a model of gaits, such as a walk and a run, a commanded speed chooses the style. On at first. */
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

    /** Frees its memory, which the garbage collector cannot. */
    dispose(): void {
        this.#free();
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
        for (const [name, weight] of Object.entries(weights)) {
            const style = names.findIndex((known) => known.toLowerCase() === name.toLowerCase());
            if (style < 0) throw new Error(`there is no style "${name}"; choose from ${names.join(", ")}`);
            values[style] = weight;
        }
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

    #newPose(): Float32Array {
        return new Float32Array(this.joints.length * FLOATS_PER_JOINT);
    }

    #copyPose(into: Float32Array): Float32Array {
        into.set(this.#runtime.floats(this.#buffer, this.joints.length * FLOATS_PER_JOINT));
        return into;
    }
}
