// Writes a VRM avatar whose proportions are not the model's, with fingers and a twist joint that is no humanoid bone.
import { writeFileSync } from "node:fs";
import { Object3D, Vector3 } from "three";

/** Rows of a bone, its parent and its offset in a T-pose that faces +Z. */
function rows(version) {
    const all = [
        ["hips", null, 0, 0.82, 0], ["spine", "hips", 0, 0.06, 0.01], ["chest", "spine", 0, 0.1, 0],
        ["upperChest", "chest", 0, 0.1, -0.01], ["neck", "upperChest", 0, 0.12, -0.02], ["head", "neck", 0, 0.07, 0.01],
    ];
    for (const [side, sign] of [["left", 1], ["right", -1]]) {
        const chain = (parent, ...links) => {
            for (const [name, x, y, z] of links) {
                all.push([side + name, parent, sign * x, y, z]);
                parent = side + name;
            }
        };
        chain("hips", ["UpperLeg", 0.07, -0.04, 0], ["LowerLeg", 0, -0.33, 0.01], ["Foot", 0, -0.37, -0.02],
            ["Toes", 0, -0.05, 0.1]);
        chain("upperChest", ["Shoulder", 0.02, 0.09, 0], ["UpperArm", 0.08, -0.01, 0], ["LowerArm", 0.22, -0.01, 0],
            ["Twist", 0.1, 0, 0], ["Hand", 0.11, 0, 0.01]);
        const thumb = version === 0 ? ["Proximal", "Intermediate", "Distal"] : ["Metacarpal", "Proximal", "Distal"];
        chain(`${side}Hand`, ...thumb.map((part, i) => [`Thumb${part}`, i ? 0.025 : 0.01, i ? 0 : -0.01, 0.02]));
        ["Index", "Middle", "Ring", "Little"].forEach((finger, i) => chain(`${side}Hand`,
            [`${finger}Proximal`, 0.07, 0, 0.02 - 0.015 * i], [`${finger}Intermediate`, 0.035, 0, 0],
            [`${finger}Distal`, 0.025, 0, 0]));
    }
    return all;
}

/** One of version 0 faces -Z, with no joint turned. One of version 1 faces +Z, and each joint has its own axes. */
export function writeAvatar(path, version) {
    const scene = new Object3D();
    const joints = rows(version).map(([name, parentName, x, y, z], index) => {
        const parent = parentName ? scene.getObjectByName(parentName) : scene;
        const joint = Object.assign(new Object3D(), { name });
        joint.position.set(...(version === 0 ? [-x, y, -z] : [x, y, z])).add(parent.getWorldPosition(new Vector3()));
        if (version === 1) joint.rotation.set(index, 2 * index, 3 * index);
        parent.attach(joint);
        return joint;
    });
    const nodes = joints.map(({ name, position, quaternion, children }) => ({
        name,
        translation: position.toArray(),
        rotation: quaternion.toArray(),
        children: children.length > 0 ? children.map((child) => joints.indexOf(child)) : undefined,
    }));
    const bones = joints.map(({ name }, node) => ({ bone: name, node })).filter(({ bone }) => !bone.endsWith("Twist"));
    const humanBones = Object.fromEntries(bones.map(({ bone, node }) => [bone, { node }]));
    const meta = { name: "test", authors: ["Saunter"], licenseUrl: "https://vrm.dev/licenses/1.0/" };
    const extensions = version === 0
        ? { VRM: { specVersion: "0.0", meta: {}, humanoid: { humanBones: bones } } }
        : { VRMC_vrm: { specVersion: "1.0", meta, humanoid: { humanBones } } };
    writeFileSync(path, JSON.stringify({
        asset: { version: "2.0" },
        scene: 0,
        scenes: [{ nodes: [0] }],
        nodes,
        skins: [{ joints: nodes.map((_, node) => node) }],
        extensions,
        extensionsUsed: Object.keys(extensions),
    }));
    return path;
}
