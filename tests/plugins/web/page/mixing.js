// The animator beside an AnimationMixer, and on three-vrm's avatars.
import * as THREE from "three";
import { SaunterAnimator } from "saunter-runtime/three";
import { loadAvatar, PARTS } from "./avatar.js";
import { makeFigure } from "./figure.js";
import { advance, atMost, check, fails, model, positionOf, worstGap } from "./support.js";

const RAISED = new THREE.Quaternion().setFromEuler(new THREE.Euler(0.3, 0.9, 1.1));

function walker(target = makeFigure()) {
    return new SaunterAnimator(model, target, { style: "normal" });
}

/** Plays a still pose, which a mixer writes only once. */
function holdArm(root, bone) {
    const track = new THREE.QuaternionKeyframeTrack(`${bone.name}.quaternion`, [0], RAISED.toArray());
    const mixer = new THREE.AnimationMixer(root);
    mixer.clipAction(new THREE.AnimationClip("hold", 1, [track])).play();
    return mixer;
}

function play(seconds, ...parts) {
    for (let frame = 0; frame < 60 * seconds; frame++) for (const part of parts) part.update(1 / 60);
}

async function compareAvatar(version) {
    const vrm = await loadAvatar(version);
    vrm.humanoid.getNormalizedBoneNode("leftUpperLeg").rotation.x = 1;
    const [avatar, plain] = [walker(vrm), walker()];
    for (const each of [avatar, plain]) each.drive(0.7, 0.3);
    play(3, avatar, vrm, plain);
    check(avatar.warnings.length === 0 && plain.object.position.z > 1, "a whole rig, and a walk");
    const bonesOf = ({ object }) => Object.values(PARTS).map((name) => positionOf(object.getObjectByName(name)));
    return atMost(worstGap(bonesOf(avatar), bonesOf(plain)), 0.001);
}

export default {
    async "a mask leaves an arm to the mixer"() {
        const [masked, plain] = [walker(), walker()];
        const bone = ({ object }, name) => object.getObjectByName(name).quaternion;
        const rest = bone(walker(), "hand_r").clone();
        await fails(() => masked.setMask({ tail: 0 }), /no bone "tail"; choose from pelvis/);
        masked.setMask({ upperarm_r: 0, hand_r: 1 });
        play(1, holdArm(masked.object, masked.object.getObjectByName("upperarm_r")), masked, plain);
        check(bone(masked, "upperarm_r").angleTo(RAISED) < 0.002, "the mixer's arm");
        const elbow = makeFigure().getObjectByName("lowerarm_r").quaternion;
        check(bone(masked, "lowerarm_r").angleTo(elbow) < 0.002, "an elbow with no track to keep its own pose");
        check(bone(plain, "hand_r").angleTo(rest) > 0.002, "a hand that moves");
        for (const name of ["hand_r", "upperarm_l", "calf_r"]) {
            check(bone(masked, name).equals(bone(plain, name)), `a generated ${name}`);
        }
    },

    "the weight and the mask multiply, frame after frame"() {
        const [mixed, plain] = [walker(), walker()];
        const arm = mixed.object.getObjectByName("upperarm_r");
        const mixer = holdArm(mixed.object, arm);
        play(1, mixer, mixed, plain);
        mixed.weight = 0.5;
        mixed.setMask({ clavicle_r: 0.5 });
        play(1, mixer, mixed, plain);
        const quarter = RAISED.clone().slerp(plain.object.getObjectByName("upperarm_r").quaternion, 0.25);
        check(arm.quaternion.angleTo(quarter) < 0.002, "a quarter of the generated pose");
        mixed.weight = NaN;
        advance(mixed, 0.1);
        check(arm.quaternion.angleTo(RAISED) < 0.002, "none of it");
    },

    "a VRM 1 avatar's own bones move as the plain figure's": () => compareAvatar(1),
    "so do those of a VRM 0 avatar, which is made facing -Z": () => compareAvatar(0),

    async "an avatar's mask goes by its humanoid's names"() {
        const vrm = await loadAvatar(1);
        const [animator, arm] = [walker(vrm), vrm.humanoid.getNormalizedBoneNode("rightUpperArm")];
        animator.setMask({ rightUpperArm: 0 });
        play(1, holdArm(vrm.scene, arm), animator, vrm);
        check(arm.quaternion.angleTo(RAISED) < 0.002, "the mixer's arm");
    },
};
