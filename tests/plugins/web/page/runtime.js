// Moves, batches, saved states and the rest of the runtime's calls.
import * as THREE from "three";
import { Batch, Character, Model, runtimeInfo } from "saunter-runtime";
import { SaunterAnimator } from "saunter-runtime/three";
import { makeFigure } from "./figure.js";
import { advance, atMost, check, fails, model, positionOf } from "./support.js";

const moves = await Model.load("/human.saunter");

function crowd(make = (options) => new Character(model, options)) {
    return Array.from({ length: 7 }, (_, seed) => {
        const character = make({ seed, style: model.styleNames[seed] });
        character.drive(0.8, seed / 10);
        return character;
    });
}

/** How far the left toe usually slides in a frame while it is planted, over ground at `origin`. */
function slide(animator, frames, eachFrame, origin = new THREE.Vector3()) {
    const toe = () => positionOf(animator.object.getObjectByName("ball_l")).sub(origin);
    const slides = [];
    for (let frame = 0; frame < frames; frame++) {
        const before = toe();
        eachFrame(frame);
        animator.update(1 / 60);
        if (frame > frames / 2 && animator.state.footContact[0] > 0.95) slides.push(before.distanceTo(toe()));
    }
    return slides.sort((a, b) => a - b)[slides.length >> 1];
}

export default {
    async "a model says what it can do"() {
        const { kind, frameRate, hasMoves, hasGaitLadder, hasStyleBlending, hasFilling, descriptors } = model;
        const all = [kind, frameRate, hasMoves, hasGaitLadder, hasStyleBlending, hasFilling, descriptors.length].join();
        check(all === "fcrbm,60,false,false,true,true,0" && moves.hasMoves, `the ten walks' abilities, not ${all}`);
        check(/^\d+\.\d+\.\d+$/.test((await runtimeInfo()).version), "a version");
        await fails(() => new Character(model).move({ x: 1, y: 0, z: 0 }, 0), /cannot strafe/);
    },

    "a style by name starts as a blend of that style alone does"() {
        const [named, blended] = ["Drunk", { drunk: 1 }].map((style) => new Character(model, { style, seed: 3 }));
        for (const each of [named, blended]) advance(each, 1);
        check(named.worldPose().join() === blended.worldPose().join(), "the same pose");
    },

    "it strafes while it faces another way"() {
        const character = new Character(moves, { style: "normal" });
        character.move({ x: 0, y: 0, z: -0.7 }, Math.PI / 2);
        advance(character, 5);
        const { heading, root, wantedVelocity } = character.state;
        check(Math.abs(heading - Math.PI / 2) < 0.3 && root.translation.z < -1.5, "a walk along -Z that faces +X");
        return atMost(new THREE.Vector3(0, 0, -0.7).distanceTo(wantedVelocity), 0.01);
    },

    "it looks at a point of the world, and lets go"() {
        const animator = new SaunterAnimator(moves, makeFigure().translateX(30), { style: "normal" });
        const leftwardsAfter = (...gaze) => {
            animator.lookAt(...gaze);
            advance(animator, 2);
            return animator.object.getObjectByName("head").getWorldDirection(new THREE.Vector3()).x;
        };
        animator.drive(0);
        const point = new THREE.Vector3(10, 1.6, 20);
        const [held, freed] = [leftwardsAfter(point), leftwardsAfter(point, 0)];
        check(held < -0.5 && Math.abs(freed) < 0.3, `its head to turn right and back, not ${held} and ${freed}`);
    },

    "it follows an object sideways and through a jump"() {
        const animator = new SaunterAnimator(moves, makeFigure(), { style: "normal" });
        const { position } = animator.object;
        const events = [];
        animator.followsObject = true;
        animator.onTakeOff = ({ speed }) => events.push(`up at ${Math.round(speed)}`);
        animator.onLanding = ({ speed }) => events.push(`down at ${Math.round(speed)}`);
        const figure = atMost(slide(animator, 300, () => (position.x += 0.01)), 0.002);
        const [left, right] = ["l", "r"].map((side) => positionOf(animator.object.getObjectByName(`upperarm_${side}`)));
        check(left.sub(right).normalize().x > 0.8, "its shoulders to face +Z");
        for (let frame = 1; frame < 90; frame++) {
            position.y = Math.max(4 * (frame / 60) - 4.9 * (frame / 60) ** 2, 0);
            animator.objectAirborne = position.y > 0;
            animator.update(1 / 60);
            if (frame === 25) check(animator.state.airborne, "it to be airborne");
        }
        check(events.join() === "up at 4,down at 4", `a take-off and a landing, not ${events}`);
        return figure;
    },

    "it stands still on a platform, whoever moves the object"() {
        for (const followsObject of [false, true]) {
            const animator = Object.assign(new SaunterAnimator(moves, makeFigure()), { followsObject });
            const [platform, step] = [new THREE.Vector3(), new THREE.Vector3(0.03, 0.01, 0)];
            animator.drive(0);
            const ride = () => {
                platform.add(step);
                if (followsObject) animator.object.position.add(step);
                animator.carry(step);
            };
            atMost(slide(animator, 480, ride, platform), 0.0005);
            check(animator.state.standing && animator.object.position.x > 14, "it to be carried, standing");
        }
    },

    "a batch gives what each character would"() {
        const [together, alone, batch] = [crowd(), crowd(), new Batch(model)];
        const steps = [[], []];
        [together, alone].forEach((each, index) => (each[6].onFootstep = (step) => steps[index].push(step)));
        const floats = 7 * model.joints.length;
        const poses = new Float32Array(7 * (floats + 14));
        for (const [update, read] of [["update", "localPose"], ["updateWorld", "worldPose"]]) {
            batch[update](together, 1, poses);
            for (const [index, character] of alone.entries()) {
                character.update(1);
                const share = poses.subarray(index * (floats + 14)).subarray(0, floats);
                check(share.join() === character[read]().join(), `the same ${read}`);
            }
        }
        check(steps[0].length > 1 && JSON.stringify(steps[0]) === JSON.stringify(steps[1]), "the same footsteps");
    },

    "a batch poses animators, and its matrices are those of three.js's own skinning"() {
        const animators = crowd((options) => new SaunterAnimator(model, makeFigure(), options));
        const { joints, object } = animators[6];
        const matrices = new Float32Array(7 * 16 * joints.length);
        new Batch(model).updateSkinning(animators, 1, matrices);
        check(object.position.length() > 0.3, "the object to have moved");
        object.updateMatrixWorld(true);
        object.skeleton.update();
        const carried = (all, at) => new THREE.Vector3(1, 2, 3).applyMatrix4(new THREE.Matrix4().fromArray(all, at));
        const gaps = object.skeleton.bones.map((bone, index) => {
            const joint = 6 * joints.length + joints.findIndex(({ name }) => name === bone.name);
            return carried(matrices, 16 * joint).distanceTo(carried(object.skeleton.boneMatrices, 16 * index));
        });
        return atMost(Math.max(...gaps), 0.0001);
    },

    async "a batch refuses a bad list, and updates none"() {
        const [characters, batch] = [crowd(), new Batch(model)];
        const before = characters[0].worldPose().join();
        batch.update([], 1);
        await fails(() => batch.update([characters[0], characters[0]], 1), /twice/);
        await fails(() => batch.update([characters[0], new Character(moves)], 1), /character 1 .*another model/);
        await fails(() => batch.updateSkinning(characters, 1, new Float32Array(9)), /has 9 numbers, and needs \d{4}/);
        characters[3].dispose();
        await fails(() => batch.update(characters, 1), /character has been disposed/);
        batch.dispose();
        await fails(() => batch.update([characters[0]], 1), /batch has been disposed/);
        check(characters[0].worldPose().join() === before, "the same pose");
    },

    async "a restored animator goes on as the saved one"() {
        const [hero, copy] = [5, 6].map((seed) => new SaunterAnimator(model, makeFigure(), { seed, style: "drunk" }));
        const hands = () => [hero, copy].map(({ object }) => positionOf(object.getObjectByName("hand_l")));
        advance(hero, 2);
        const saved = hero.save();
        await fails(() => copy.restore(saved.subarray(0, 100)), /saved/);
        await fails(() => new Character(moves).restore(saved), /saved|model/);
        copy.restore(saved.buffer);
        atMost(hands()[0].distanceTo(hands()[1]), 1e-6);
        for (const each of [hero, copy]) advance(each, 2);
        check(hero.worldPose().join() === copy.worldPose().join(), "the same pose");
    },

    async "a clamp holds its joint until it is freed"() {
        const character = new Character(model, { style: "normal" });
        const held = new THREE.Quaternion(0.1, 0.3, -0.2, 0.9).normalize();
        const at = 7 * model.joints.findIndex(({ name }) => name === "lhumerus") + 3;
        const angleAfter = (rotations) => {
            character.clamp(rotations);
            advance(character, 1);
            return held.angleTo(new THREE.Quaternion().fromArray(character.localPose(), at));
        };
        check(angleAfter({ lhumerus: held }) < 0.03 && angleAfter({}) > 0.3, "it to be held, then free");
        await fails(() => character.clamp({ tail: held }), /no joint "tail"/);
        const activity = character.hiddenActivity();
        check(activity.length === model.hiddenCount && Math.max(...activity) > 0.5, "active hidden units");
    },

    async "a descriptor is read and changes the motion"() {
        const described = await Model.load("/described.saunter");
        check(JSON.stringify(described.descriptors) === '[{"name":"pace","low":1,"high":3}]', "the trained column");
        const [slow, fast] = [1, 3].map((pace) => {
            const character = new Character(described);
            character.setDescriptors({ pace });
            character.update(0.2);
            return character.worldPose().join();
        });
        check(slow !== fast, "poses that differ");
        await fails(() => new Character(model).setDescriptors({ pace: 1 }), /no descriptor "pace"; the model has none/);
    },
};
