import type { Object3D } from "three";
import { Character } from "../character.js";
import type { Model } from "../model.js";
import type { CharacterOptions, Vec3 } from "../types.js";
import { Rig } from "./rig.js";

/** A character whose update poses the bones under a three.js object, and moves the object. It faces the object's +Z. */
export class SaunterAnimator extends Character {
    readonly object: Object3D;
    /** Turn on when your own code or physics moves the object. The walk then follows it, and steering is ignored. */
    followsObject = false;

    readonly #rig: Rig;
    readonly #pose: Float32Array;

    /** `object` holds a humanoid's bones and skinned meshes: a glTF's scene, or a SkinnedMesh over its bones. */
    constructor(model: Model, object: Object3D, options: Omit<CharacterOptions, "joints"> = {}) {
        const rig = new Rig(object);
        super(model, { ...options, joints: rig.joints });
        this.object = object;
        this.#rig = rig;
        this.#pose = this.localPose();
        this.#goToObject();
    }

    override update(seconds: number): void {
        const hasMoved = this.#rig.measure();
        if (this.followsObject) this.follow(this.#rig.position, this.#rig.heading);
        else if (hasMoved) super.teleport(this.#rig.position, this.#rig.heading);
        super.update(seconds);
    }

    /** Moves the object too. Setting the object's position and rotation does the same, at the next update. */
    override teleport(position: Readonly<Vec3>, heading: number): void {
        super.teleport(position, heading);
        this.#rig.measure();
        this.#rig.place(this.state.root);
    }

    /** Starts again from the seed, where the object now is. */
    override reset(): void {
        super.reset();
        this.#goToObject();
    }

    /** @internal */
    protected override afterUpdate(): void {
        this.#rig.show(this.localPose(this.#pose));
        if (!this.followsObject) this.#rig.place(this.state.root);
    }

    #goToObject(): void {
        this.#rig.measure();
        super.teleport(this.#rig.position, this.#rig.heading);
        this.#rig.show(this.localPose(this.#pose));
    }
}
