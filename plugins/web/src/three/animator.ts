import { type Object3D, Vector3 } from "three";
import { Character } from "../character.js";
import type { Model } from "../model.js";
import type { CharacterOptions, Vec3 } from "../types.js";
import { bonesOfObject } from "./bones.js";
import { Rig } from "./rig.js";
import { type Avatar, bonesOfAvatar } from "./vrm.js";

/** A character whose update poses the bones under a three.js object, and moves the object. It faces the object's +Z. */
export class SaunterAnimator extends Character {
    readonly object: Object3D;
    /** Turn on when your own code or physics moves the object. The walk then follows it, and steering is ignored. */
    followsObject = false;
    /** With followsObject: whether the object is in a jump or a fall. */
    objectAirborne = false;
    /** With followsObject: its velocity over the ground. Give it if your physics does not tick on every frame. */
    objectVelocity: Readonly<Vec3> | null = null;
    /** 0 to 1: how much of the generated pose shows, over that of an AnimationMixer which is updated first. */
    weight = 1;

    readonly #rig: Rig;
    readonly #pose: Float32Array;
    /** Where the object would be now, had it only been carried since the last update. */
    readonly #start = new Vector3();
    readonly #velocity = new Vector3();

    /** `target` is a glTF's scene, a SkinnedMesh over its bones, or three-vrm's VRM. */
    constructor(model: Model, target: Object3D | Avatar, options: Omit<CharacterOptions, "joints"> = {}) {
        const bones = "isObject3D" in target ? bonesOfObject(target) : bonesOfAvatar(target);
        const rig = new Rig(bones);
        super(model, { ...options, joints: rig.joints });
        this.object = bones.object;
        this.#rig = rig;
        this.#pose = this.localPose();
        this.#goToObject();
    }

    /** Scales `weight` for each named bone and all below it: { spine: 0 } leaves the upper body to the mixer. */
    setMask(weights: Readonly<Record<string, number>>): void {
        this.#rig.setMask(weights);
    }

    override carry(displacement: Readonly<Vec3>, turn = 0): void {
        super.carry(displacement, turn);
        if (Number.isFinite(displacement.x + displacement.y + displacement.z)) this.#start.add(displacement);
    }

    /** Moves the object too. Setting the object's position and rotation does the same, at the next update. */
    override teleport(position: Readonly<Vec3>, heading: number): void {
        super.teleport(position, heading);
        this.#goToRoot();
    }

    /** Starts again from the seed, where the object now is. */
    override reset(): void {
        super.reset();
        this.#goToObject();
    }

    /** Moves and poses the object too. */
    override restore(saved: Uint8Array | ArrayBuffer): void {
        super.restore(saved);
        this.#goToRoot();
        this.#show();
    }

    /** @internal */
    override beforeUpdate(seconds: number): void {
        const hasMoved = this.#rig.measure();
        const { position, heading } = this.#rig;
        if (!this.followsObject) {
            if (hasMoved) super.teleport(position, heading);
        } else if (this.model.hasMoves) {
            if (seconds > 0) this.#velocity.subVectors(position, this.#start).divideScalar(seconds);
            const velocity = this.objectVelocity ?? this.#velocity;
            this.followBody({ position, velocity, facing: heading, airborne: this.objectAirborne });
        } else {
            this.follow(position, heading);
        }
    }

    /** @internal */
    override afterUpdate(): void {
        this.#show();
        if (!this.followsObject) this.#rig.place(this.state.root);
        this.#start.copy(this.#rig.position);
    }

    #show(): void {
        this.#rig.show(this.localPose(this.#pose), this.weight);
    }

    #goToRoot(): void {
        this.#rig.measure();
        this.#rig.place(this.state.root);
        this.#start.copy(this.#rig.position);
    }

    #goToObject(): void {
        this.#rig.measure();
        super.teleport(this.#rig.position, this.#rig.heading);
        this.#start.copy(this.#rig.position);
        this.#show();
    }
}
