// An object's bones as the runtime sees them: parents first, in metres and without scale, standing on the object.
import { Matrix4, type Object3D, Quaternion, type SkinnedMesh, Vector3 } from "three";
import { FLOATS_PER_JOINT } from "../character.js";
import type { Joint, Transform } from "../types.js";
import { bindPose } from "./bind-pose.js";

const ONE = new Vector3(1, 1, 1);
const position = new Vector3();
const rotation = new Quaternion();
const matrix = new Matrix4();
const inverse = new Matrix4();

/** A node's matrix is before * the runtime's local transform * after. */
interface Link {
    node: Object3D;
    before: Matrix4;
    after: Matrix4;
}

/** Bones, and any other nodes that lie between them, parents first. */
function findNodes(object: Object3D): Object3D[] {
    const nodes: Object3D[] = [];
    const visit = (node: Object3D, isUnderBone: boolean): void => {
        const isBone = "isBone" in node;
        if (isBone || (isUnderBone && node.getObjectByProperty("isBone", true))) nodes.push(node);
        for (const child of node.children) visit(child, isUnderBone || isBone);
    };
    for (const child of object.children) visit(child, false);
    return nodes;
}

function isSkinned(node: Object3D): node is SkinnedMesh {
    return "skeleton" in node && Boolean(node.skeleton);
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
    /** In the object's own space. It is +Z, unless that points up or down. */
    private readonly forward = new Vector3(0, 0, 1);

    constructor(object: Object3D) {
        this.object = object;
        const nodes = findNodes(object);
        if (nodes.length === 0) throw new Error("there are no bones under it; give the object that holds the rig");
        object.updateWorldMatrix(true, true);
        if (object.matrixWorld.determinant() === 0) throw new Error("the object's scale is zero");
        const upwards = position.copy(this.forward).transformDirection(object.matrixWorld).y;
        if (Math.abs(upwards) > Math.SQRT1_2) this.forward.set(0, -Math.sign(upwards), 0);
        this.measure();
        const worldToRoot = new Matrix4().makeRotationY(this.heading).setPosition(this.position).invert();
        this.objectInRoot = worldToRoot.clone().multiply(object.matrixWorld);

        const bound = bindPose(nodes, object.getObjectsByProperty("isSkinnedMesh", true).filter(isSkinned));
        const inRoot = (node: Object3D): Matrix4 => worldToRoot.clone().multiply(bound.get(node) ?? node.matrixWorld);
        for (const node of nodes) {
            const above = node.parent ?? object;
            const parent = nodes.indexOf(above);
            const parentFrame = parent < 0 ? new Matrix4() : withoutScale(inRoot(above));
            const frame = withoutScale(inRoot(node));
            this.links.push({
                node,
                before: inRoot(above).invert().multiply(parentFrame),
                after: frame.clone().invert().multiply(inRoot(node)),
            });
            // GLTFLoader strips some characters from names, and keeps the file's own spelling aside.
            const name = typeof node.userData.name === "string" ? node.userData.name : node.name;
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

    show(pose: Float32Array): void {
        let at = 0;
        for (const { node, before, after } of this.links) {
            matrix.compose(position.fromArray(pose, at), rotation.fromArray(pose, at + 3), ONE);
            matrix.premultiply(before).multiply(after).decompose(node.position, node.quaternion, node.scale);
            at += FLOATS_PER_JOINT;
        }
    }
}
