// Finds the bones under an object.
import { type Matrix4, type Object3D, type SkinnedMesh, Vector3 } from "three";
import { bindPose } from "./bind-pose.js";

export interface Bones {
    /** What holds them, and is moved. */
    object: Object3D;
    /** The way that the character faces, in the object's own space. */
    forward: Vector3;
    /** Each node with its joint's name, parents first. */
    names: Map<Object3D, string>;
    /** Each node's world matrix, as the character stands at rest. */
    rest: Map<Object3D, Matrix4>;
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

/** GLTFLoader strips some characters from names, and keeps the file's own spelling aside. */
function nameOf(node: Object3D): string {
    return typeof node.userData.name === "string" ? node.userData.name : node.name;
}

/** Brings the world matrices up to date. */
export function placeInWorld(object: Object3D): void {
    object.updateWorldMatrix(true, true);
    if (object.matrixWorld.determinant() === 0) throw new Error("the object's scale is zero");
}

export function bonesOfObject(object: Object3D): Bones {
    const nodes = findNodes(object);
    if (nodes.length === 0) throw new Error("there are no bones under it; give the object that holds the rig");
    placeInWorld(object);
    // It faces +Z, unless that points up or down.
    const upwards = new Vector3(0, 0, 1).transformDirection(object.matrixWorld).y;
    return {
        object,
        forward: Math.abs(upwards) > Math.SQRT1_2 ? new Vector3(0, -Math.sign(upwards), 0) : new Vector3(0, 0, 1),
        names: new Map(nodes.map((node) => [node, nameOf(node)])),
        rest: bindPose(nodes, object.getObjectsByProperty("isSkinnedMesh", true).filter(isSkinned)),
    };
}
