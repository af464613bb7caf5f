import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { VRMLoaderPlugin, VRMUtils } from "@pixiv/three-vrm";
import { AnimationMixer, Group, Texture, Vector3 } from "three";
import { GLTFLoader } from "three/addons/loaders/GLTFLoader.js";
import { writeAvatar } from "./avatar.js";
import { startShow } from "./show.js";

const MODEL = `${process.env.MODELS}/locomotion.saunter`;
const FRAMES = 120;
const FURTHEST_METRES = 0.01;

function load(path) {
    const loader = new GLTFLoader().register((parser) => new VRMLoaderPlugin(parser));
    loader.register(() => ({ name: "blank textures", loadTexture: async () => new Texture() })); // Node decodes none
    return loader.parseAsync(new Uint8Array(readFileSync(path)).buffer, "");
}

/** Unity calls a thumb's bones what VRM 0 does, and three-vrm what VRM 1 does. */
function vrmName(unityName) {
    const name = unityName.replace("ThumbProximal", "ThumbMetacarpal").replace("ThumbIntermediate", "ThumbProximal");
    return name[0].toLowerCase() + name.slice(1);
}

/** As a marionette does: it takes every rotation, and only the root's and the hips' positions. */
function pose(vrm, root, bones) {
    for (const [name, [x, y, z, qx, qy, qz, qw]] of bones) {
        const node = name === "root" ? root : vrm.humanoid.getNormalizedBoneNode(vrmName(name));
        assert.ok(node, `the avatar has no ${name}`);
        // Unity's axes are glTF's with X mirrored, but a VRM 0's own with Z mirrored.
        const flip = name !== "root" && vrm.meta.metaVersion === "0" ? -1 : 1;
        node.quaternion.set(flip * qx, -qy, -flip * qz, qw).normalize();
        if (name === "root" || name === "Hips") node.position.set(-flip * x, y, flip * z);
    }
    vrm.humanoid.update();
}

async function compareWithGenerate(t, path) {
    const options = [MODEL, "--character", path, "--style", "drunk:0.6,strong:0.4"];
    const show = await startShow(t, ...options);
    const frames = [];
    while (frames.length < FRAMES) frames.push(await show.frame());
    await show.interrupt();

    const seconds = frames.at(-1).number / 60 + 1;
    execFileSync(process.env.SAUNTER, ["generate", ...options, "--seconds", seconds, "-o", "expected.glb"]);
    const expected = await load("expected.glb");
    const mixer = new AnimationMixer(expected.scene);
    mixer.clipAction(expected.animations[0]).play();

    const { vrm } = (await load(path)).userData;
    VRMUtils.rotateVRM0(vrm);
    const root = new Group().add(vrm.scene);
    const joints = Object.values(vrm.humanoid.rawHumanBones).map(({ node }) => node);
    assert.equal(Math.max(...frames.map(({ bones }) => bones.size)), joints.length + 1);
    const whole = frames.filter(({ bones }) => bones.size === joints.length + 1);
    let furthest = 0;
    for (const { number, bones } of whole) {
        pose(vrm, root, bones);
        mixer.setTime(number / 60);
        for (const joint of joints) {
            const place = expected.scene.getObjectByName(joint.name).getWorldPosition(new Vector3());
            furthest = Math.max(furthest, place.distanceTo(joint.getWorldPosition(new Vector3())));
        }
    }
    t.diagnostic(`${joints.length} bones in ${whole.length} frames: at most ${(1000 * furthest).toFixed(3)} mm apart`);
    assert.ok(furthest < FURTHEST_METRES);
}

for (const version of [0, 1]) {
    test(`three-vrm poses a VRM ${version} avatar from the stream as generate does`, (t) =>
        compareWithGenerate(t, writeAvatar(`avatar-${version}.gltf`, version)));
}

const SKINNED = `${process.env.SAUNTER_DATA}/scenes/avatar1.vrm`;
test("and a skinned one", { skip: !existsSync(SKINNED) && "skipped: set SAUNTER_DATA" }, (t) =>
    compareWithGenerate(t, SKINNED));
