// An object's bones as the runtime sees them: parents first, in metres and without scale, standing on the object.
import { Matrix4, type Object3D, Quaternion, Vector3 } from "three";
import { FLOATS_PER_JOINT } from "../character.js";
import type { Joint, Transform } from "../types.js";
import type { Bones } from "./bones.js";
import { Layer } from "./layer.js";

const ONE = new Vector3(1, 1, 1);
const position = new Vector3();
const rotation = new Quaternion();
const matrix = new Matrix4();
const inverse = new Matrix4();

/** A node's matrix is before * the runtime's local transform * after. */
interface Link {
    node: Object3D;
    layer: Layer;
    mask: number;
    before: Matrix4;
    after: Matrix4;
}

/** Within 0 and 1. NaN is 0. */
function unit(weight: number): number {
    return weight > 0 ? Math.min(weight, 1) : 0;
}

function withoutScale(scaled: Matrix4): Matrix4 {
    scaled.decompose(position, rotation, new Vector3());
    return new Matrix4().compose(position, rotation.normalize(), ONE);
}

export class Rig {
    readonly joints: Joint[] = [];
    /** Where the object was when it was last measured or placed. */
    readonly position = new Vector3();
    heading = 0;

    private readonly object: Object3D;
    private readonly links: Link[] = [];
    private readonly objectInRoot: Matrix4;
    private readonly forward: Vector3;

    constructor({ object, forward, names, rest }: Bones) {
        this.object = object;
        this.forward = forward;
        this.measure();
        const worldToRoot = new Matrix4().makeRotationY(this.heading).setPosition(this.position).invert();
        this.objectInRoot = worldToRoot.clone().multiply(object.matrixWorld);

        const nodes = [...names.keys()];
        const inRoot = (node: Object3D): Matrix4 => worldToRoot.clone().multiply(rest.get(node) ?? node.matrixWorld);
        for (const [node, name] of names) {
            const above = node.parent ?? object;
            const parent = nodes.indexOf(above);
            const parentFrame = parent < 0 ? new Matrix4() : withoutScale(inRoot(above));
            const frame = withoutScale(inRoot(node));
            this.links.push({
                node,
                layer: new Layer(node),
                mask: 1,
                before: inRoot(above).invert().multiply(parentFrame),
                after: frame.clone().invert().multiply(inRoot(node)),
            });
            const joint = { name, parent, translation: new Vector3(), rotation: new Quaternion() };
            frame.premultiply(parentFrame.invert()).decompose(joint.translation, joint.rotation, new Vector3());
            this.joints.push(joint);
        }
    }

    /** Reads where the object is now, and returns whether something has moved it. */
    measure(): boolean {
        this.object.updateWorldMatrix(true, false);
        position.copy(this.forward).transformDirection(this.object.matrixWorld);
        const heading = Math.atan2(position.x, position.z);
        position.setFromMatrixPosition(this.object.matrixWorld);
        const hasMoved = heading !== this.heading || !position.equals(this.position);
        this.position.copy(position);
        this.heading = heading;
        return hasMoved;
    }

    place(root: Transform): void {
        const { object } = this;
        matrix.compose(position.copy(root.translation), rotation.copy(root.rotation).normalize(), ONE);
        matrix.multiply(this.objectInRoot);
        if (object.parent) matrix.premultiply(inverse.copy(object.parent.matrixWorld).invert());
        matrix.decompose(object.position, object.quaternion, object.scale);
        if (!object.matrixAutoUpdate) object.updateMatrix();
        this.measure();
    }

    /** A bone goes by its joint's name or by its node's, and one that is not named takes its parent's weight. */
    setMask(weights: Readonly<Record<string, number>>): void {
        const given = new Map<number, number>();
        for (const [name, weight] of Object.entries(weights)) {
            const index = this.joints.findIndex((joint, at) => [joint.name, this.links[at]?.node.name].includes(name));
            if (index < 0) {
                const names = this.joints.map((joint) => joint.name).join(", ");
                throw new Error(`there is no bone "${name}"; choose from ${names}`);
            }
            given.set(index, unit(weight));
        }
        for (const [index, link] of this.links.entries()) {
            link.mask = given.get(index) ?? this.links[this.joints[index]?.parent ?? -1]?.mask ?? 1;
        }
    }

    show(pose: Float32Array, weight: number): void {
        let at = 0;
        for (const { layer, mask, before, after } of this.links) {
            matrix.compose(position.fromArray(pose, at), rotation.fromArray(pose, at + 3), ONE);
            layer.show(matrix.premultiply(before).multiply(after), unit(weight) * mask);
            at += FLOATS_PER_JOINT;
        }
    }
}
