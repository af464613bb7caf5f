// A skinned toy robot, made in code. Its bone names, bone axes, T-pose and proportions all differ from the model's.
import * as THREE from "three";
import { mergeGeometries } from "three/addons/utils/BufferGeometryUtils.js";

type Point = [number, number, number];
type Shape = [bones: string[], start: Point, end: Point, startRadius: number, endRadius: number, depth: number];

// It faces +Z. A name with * has a left and a right twin.
const BONES: [name: string, parent: string, position: Point][] = [
    ["pelvis", "", [0, 0.8, 0]],
    ["spine_01", "pelvis", [0, 0.9, 0]],
    ["spine_02", "spine_01", [0, 1.05, 0]],
    ["neck_01", "spine_02", [0, 1.26, 0]],
    ["head", "neck_01", [0, 1.32, 0]],
    ["clavicle_*", "spine_02", [0.04, 1.2, 0]],
    ["upperarm_*", "clavicle_*", [0.21, 1.19, 0]],
    ["lowerarm_*", "upperarm_*", [0.45, 1.19, -0.01]],
    ["hand_*", "lowerarm_*", [0.68, 1.19, 0]],
    ["thigh_*", "pelvis", [0.09, 0.76, 0]],
    ["calf_*", "thigh_*", [0.09, 0.43, 0.01]],
    ["foot_*", "calf_*", [0.09, 0.09, -0.01]],
    ["ball_*", "foot_*", [0.09, 0.025, 0.11]],
];
const SHELL: Shape[] = [
    [["pelvis"], [0, 0.71, 0], [0, 0.88, 0], 0.145, 0.135, 0.75],
    [["spine_01", "spine_02", "spine_02"], [0, 0.93, 0], [0, 1.27, 0], 0.125, 0.195, 0.72],
    [["head"], [0, 1.31, 0.01], [0, 1.58, 0.01], 0.15, 0.15, 0.92],
    [["upperarm_*"], [0.22, 1.19, 0], [0.43, 1.19, -0.01], 0.05, 0.04, 1],
    [["lowerarm_*"], [0.47, 1.19, -0.01], [0.67, 1.19, 0], 0.042, 0.052, 1],
    [["thigh_*"], [0.09, 0.75, 0], [0.09, 0.45, 0.01], 0.072, 0.055, 1.05],
    [["calf_*"], [0.09, 0.41, 0.01], [0.09, 0.11, -0.01], 0.052, 0.066, 1.05],
];
const TRIM: Shape[] = [
    [["pelvis", "spine_01", "spine_02"], [0, 0.8, 0], [0, 1.04, 0], 0.1, 0.1, 0.8],
    [["spine_02", "neck_01", "head"], [0, 1.22, 0], [0, 1.37, 0], 0.05, 0.05, 1],
    [["head"], [-0.115, 1.45, 0.1], [0.115, 1.45, 0.1], 0.066, 0.066, 0.85],
    [["upperarm_*"], [0.14, 1.19, 0], [0.26, 1.19, 0], 0.055, 0.055, 1],
    [["upperarm_*", "lowerarm_*"], [0.4, 1.19, -0.01], [0.5, 1.19, -0.01], 0.034, 0.034, 1],
    [["hand_*"], [0.66, 1.19, 0], [0.79, 1.19, 0], 0.028, 0.024, 1.7],
    [["thigh_*", "calf_*"], [0.09, 0.5, 0.01], [0.09, 0.36, 0.01], 0.045, 0.045, 1],
    [["calf_*", "foot_*"], [0.09, 0.16, -0.01], [0.09, 0.04, -0.01], 0.036, 0.036, 1],
    [["foot_*", "foot_*", "ball_*"], [0.09, 0.044, -0.07], [0.09, 0.036, 0.18], 0.054, 0.06, 0.7],
];
const EYES: Shape[] = [[["head"], [0.045, 1.425, 0.15], [0.045, 1.48, 0.15], 0.015, 0.015, 0.6]];
const PARTS: [Shape[], THREE.MeshStandardMaterialParameters][] = [
    [SHELL, { color: 0xf5883a, roughness: 0.4 }],
    [TRIM, { color: 0x232a3a, roughness: 0.5 }],
    [EYES, { color: 0x000000, emissive: 0x9ff3ff }],
];
const [RINGS, SPOKES] = [16, 20];

class Side {
    constructor(
        private readonly letter: string,
        private readonly sign: number,
    ) {}

    static of(name: string): Side[] {
        return name.includes("*") ? [new Side("l", 1), new Side("r", -1)] : [new Side("", 1)];
    }

    name(pattern: string): string {
        return pattern.replace("*", this.letter);
    }

    point([x, y, z]: Point): THREE.Vector3 {
        return new THREE.Vector3(x * this.sign, y, z);
    }
}

function rotationAlong(direction: THREE.Vector3): THREE.Quaternion {
    return new THREE.Quaternion().setFromUnitVectors(THREE.Object3D.DEFAULT_UP, direction.clone().normalize());
}

/** A tapered tube with rounded ends, whose weights pass from bone to bone along it. */
function tube(shape: Shape, side: Side, names: string[], detail: number): THREE.BufferGeometry {
    const [bones, from, to, startRadius, endRadius, depth] = shape;
    const rings = Math.round(RINGS * detail);
    const profile = Array.from({ length: rings + 1 }, (_, ring) => {
        const along = (1 - Math.cos((Math.PI * ring) / rings)) / 2;
        const radius = THREE.MathUtils.lerp(startRadius, endRadius, along) * Math.sqrt(1 - (2 * along - 1) ** 4);
        return new THREE.Vector2(radius, along);
    });
    const geometry = new THREE.LatheGeometry(profile, Math.round(SPOKES * detail));
    const chain = bones.map((bone) => names.indexOf(side.name(bone)));
    const indices: number[] = [];
    const weights: number[] = [];
    const positions = geometry.getAttribute("position");
    for (let vertex = 0; vertex < positions.count; vertex++) {
        const link = positions.getY(vertex) * (chain.length - 1);
        indices.push(chain[Math.floor(link)] ?? 0, chain[Math.ceil(link)] ?? 0, 0, 0);
        weights.push(1 - (link % 1), link % 1, 0, 0);
    }
    geometry.setAttribute("skinIndex", new THREE.Uint16BufferAttribute(indices, 4));
    geometry.setAttribute("skinWeight", new THREE.Float32BufferAttribute(weights, 4));
    const axis = side.point(to).sub(side.point(from));
    const scale = new THREE.Vector3(1, axis.length(), depth);
    return geometry.applyMatrix4(new THREE.Matrix4().compose(side.point(from), rotationAlong(axis), scale));
}

/** `detail` below 1 gives fewer triangles. */
export function makeFigure(detail = 1): THREE.SkinnedMesh {
    const mesh = new THREE.SkinnedMesh();
    const bones: THREE.Bone[] = [];
    for (const [name, parentName, position] of BONES) {
        for (const side of Side.of(name)) {
            const parent = bones.find((other) => other.name === side.name(parentName)) ?? mesh;
            const bone = new THREE.Bone();
            bone.name = side.name(name);
            bone.position.copy(side.point(position));
            const start = parent.getWorldPosition(new THREE.Vector3());
            bone.quaternion.copy(rotationAlong(side.point(position).sub(start)));
            parent.attach(bone);
            bones.push(bone);
        }
    }
    const names = bones.map((bone) => bone.name);
    const twins = (shape: Shape): THREE.BufferGeometry[] =>
        Side.of(shape[0].join()).map((side) => tube(shape, side, names, detail));
    const merge = (shapes: Shape[]): THREE.BufferGeometry => mergeGeometries(shapes.flatMap(twins));
    mesh.geometry = mergeGeometries(PARTS.map(([shapes]) => merge(shapes)), true);
    mesh.material = PARTS.map(([, material]) => new THREE.MeshStandardMaterial(material));
    mesh.bind(new THREE.Skeleton(bones));
    return mesh;
}
