// A three-vrm avatar is driven through its normalized bones, which its own update copies onto the mesh's.
import { Matrix4, type Object3D, Vector3 } from "three";
import { type Bones, placeInWorld } from "./bones.js";

/** As much of three-vrm's VRM as the animator uses. */
export interface Avatar {
    readonly scene: Object3D;
    readonly meta: { readonly metaVersion: string };
    readonly humanoid: {
        readonly normalizedHumanBones: Readonly<Record<string, { node: Object3D } | undefined>>;
        readonly normalizedRestPose: Readonly<Record<string, { position?: readonly number[] } | undefined>>;
    };
}

/** These are left to lookAt, and to the page's own poses. */
const FACE_AND_FINGERS = /Eye$|^jaw$|Thumb|Index|Middle|Ring|Little/;

export function bonesOfAvatar({ scene, meta, humanoid }: Avatar): Bones {
    const parts = new Map(Object.entries(humanoid.normalizedHumanBones).map(([part, bone]) => [bone?.node, part]));
    const forward = new Vector3(0, 0, meta.metaVersion === "0" ? -1 : 1);
    const bones: Bones = { object: scene, forward, names: new Map(), rest: new Map() };
    placeInWorld(scene);
    scene.traverse((node) => {
        const part = parts.get(node);
        if (part === undefined || FACE_AND_FINGERS.test(part) || !node.parent) return;
        // At rest, a normalized bone has no rotation.
        const offset = new Vector3().fromArray(humanoid.normalizedRestPose[part]?.position ?? node.position.toArray());
        const above = bones.rest.get(node.parent) ?? node.parent.matrixWorld;
        bones.names.set(node, part);
        bones.rest.set(node, new Matrix4().setPosition(offset).premultiply(above));
    });
    if (bones.names.size === 0) throw new Error("the avatar's normalized bones are not under its scene");
    return bones;
}
