/* global generate */
// Every joint, on every frame, against `saunter generate` with the same seed and inputs, as three.js plays its file.
import { AnimationMixer, MathUtils, Vector3 } from "three";
import { GLTFLoader } from "three/addons/loaders/GLTFLoader.js";
import { Character, NATURAL_SPEED } from "saunter-runtime";
import { SaunterAnimator } from "saunter-runtime/three";
import { makeFigure } from "./figure.js";
import { atMost, model, positionOf, saveGlb, worstGap } from "./support.js";

const SECONDS = 4;
const STEERED = { style: { normal: 0.7, drunk: 0.3 }, seed: 7, speed: 0.8, turn: 20, fps: 60, variation: 1 };
const FADED = { style: { "old-man": 1 }, to: "Strong", seed: 2n ** 63n + 5n, turn: 0, fps: 45, variation: 1.5 };

async function expectedFrames(take, rig) {
    const options = ["--seconds", SECONDS, "--style", Object.entries(take.style).map((pair) => pair.join(":")).join()];
    for (const key of ["seed", "speed", "turn", "fps", "variation"]) {
        if (key in take) options.push(`--${key}`, take[key]);
    }
    if (take.to) options.push("--to", take.to, "--at", 1, "--over", 1.5);
    if (take.raw) options.push("--raw");
    if (rig) options.push("--character", rig);
    await generate(options.map(String));

    const { scene, animations } = await new GLTFLoader().loadAsync("/expected.glb");
    const bones = scene.getObjectsByProperty("isBone", true);
    const nodes = bones.length > 0 ? bones : scene.getObjectsByProperty("isObject3D", true);
    const mixer = new AnimationMixer(scene);
    animations[0].duration = SECONDS + 1;
    mixer.clipAction(animations[0]).play();
    return Array.from({ length: SECONDS * take.fps }, (_, frame) => {
        mixer.setTime(frame / take.fps);
        return nodes.map(positionOf);
    });
}

async function compare(character, positions, take, rig) {
    const expected = await expectedFrames(take, rig);
    character.variation = take.variation;
    character.footLock = !take.raw;
    character.reset();
    character.drive(take.speed ?? NATURAL_SPEED, MathUtils.degToRad(take.turn));
    // The command line walks for three seconds before its first frame, and then returns to the origin.
    for (let second = 0; second < 3; second++) character.update(1);
    character.teleport(new Vector3(), 0);

    // Unnamed joints get other names in the file, so the first frame pairs them.
    const pairs = positions().map((position) => {
        const distances = expected[0].map((node) => node.distanceTo(position));
        return distances.indexOf(Math.min(...distances));
    });
    const gaps = expected.map((nodes, frame) => {
        const gap = worstGap(positions(), pairs.map((node) => nodes[node]));
        if (take.to && frame === take.fps) character.fadeTo(take.to, 1.5);
        character.update(1 / take.fps);
        return gap;
    });
    character.dispose();
    return `${pairs.length} joints on ${gaps.length} frames: ${atMost(Math.max(...gaps), 0.001)}`;
}

function compareOwnSkeleton(take) {
    const character = new Character(model, take);
    const positions = () => {
        const pose = character.worldPose();
        return model.joints.map((_, joint) => new Vector3().fromArray(pose, 7 * joint));
    };
    return compare(character, positions, take);
}

function compareObject(object, take, rig) {
    const bones = object.getObjectsByProperty("isBone", true);
    return compare(new SaunterAnimator(model, object, take), () => bones.map(positionOf), take, rig);
}

async function compareFigure(take) {
    await saveGlb("figure.glb", makeFigure());
    return compareObject(makeFigure(), take, "figure.glb");
}

async function compareFile(path) {
    return compareObject((await new GLTFLoader().loadAsync(`/${path}`)).scene, STEERED, path);
}

export default {
    "the model's skeleton, steered": () => compareOwnSkeleton(STEERED),
    "the model's skeleton, raw": () => compareOwnSkeleton({ ...FADED, raw: true }),
    "a SkinnedMesh, steered": () => compareFigure(STEERED),
    "a SkinnedMesh, fading at 45 Hz": () => compareFigure(FADED),
    "characters/human-male.glb": () => compareFile("characters/human-male.glb"),
    "characters/cesium_man.gltf": () => compareFile("characters/cesium_man.gltf"),
};
