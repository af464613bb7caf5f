import * as THREE from "three";
import { GLTFExporter } from "three/addons/exporters/GLTFExporter.js";
import { GLTFLoader } from "three/addons/loaders/GLTFLoader.js";
import { VRMLoaderPlugin, VRMUtils } from "@pixiv/three-vrm";
import { makeFigure } from "./figure.js";

/** The figure's bone for each of a VRM's. */
export const PARTS = { hips: "pelvis", spine: "spine_01", chest: "spine_02", neck: "neck_01", head: "head" };
const LIMBS = { Shoulder: "clavicle", UpperArm: "upperarm", LowerArm: "lowerarm", Hand: "hand" };
Object.assign(LIMBS, { UpperLeg: "thigh", LowerLeg: "calf", Foot: "foot", Toes: "ball" });
for (const side of ["left", "right"]) {
    for (const [part, bone] of Object.entries(LIMBS)) PARTS[side + part] = `${bone}_${side[0]}`;
}

/** The figure as a VRM file. One of version 0 faces -Z. */
export async function loadAvatar(version) {
    const figure = makeFigure();
    const [pelvis] = figure.skeleton.bones;
    const scene = new THREE.Scene().add(figure, pelvis);
    if (version === 0) {
        const turn = new THREE.Matrix4().makeRotationY(Math.PI);
        figure.geometry.applyMatrix4(turn);
        pelvis.applyMatrix4(turn);
    }
    scene.updateMatrixWorld(true);
    figure.bind(figure.skeleton);
    const gltf = await new GLTFExporter().parseAsync(scene);
    const names = gltf.nodes.map(({ name }) => name);
    const bones = Object.entries(PARTS).map(([bone, name]) => ({ bone, node: names.indexOf(name) }));
    const humanBones = Object.fromEntries(bones.map(({ bone, node }) => [bone, { node }]));
    const meta = { name: "robot", authors: ["Saunter"], licenseUrl: "https://vrm.dev/licenses/1.0/" };
    gltf.extensions = version === 0
        ? { VRM: { specVersion: "0.0", meta: {}, humanoid: { humanBones: bones } } }
        : { VRMC_vrm: { specVersion: "1.0", meta, humanoid: { humanBones } } };
    gltf.extensionsUsed = Object.keys(gltf.extensions);
    const loader = new GLTFLoader().register((parser) => new VRMLoaderPlugin(parser));
    const { vrm } = (await loader.parseAsync(JSON.stringify(gltf), "")).userData;
    VRMUtils.rotateVRM0(vrm);
    return vrm;
}
