/* global fetch */
import * as THREE from "three";
import { Character, Model } from "saunter-runtime";
import { raycastGround, SaunterAnimator } from "saunter-runtime/three";
import { makeFigure } from "./figure.js";
import { advance, atMost, check, fails, model, positionOf, saveGlb, worstGap } from "./support.js";

function walker(object = makeFigure()) {
    return new SaunterAnimator(model, object, { style: "normal" });
}

function skinAfterWalking(animator, mesh) {
    animator.drive(0.7, 0.3);
    advance(animator, 2);
    mesh.updateWorldMatrix(true, false);
    animator.object.updateMatrixWorld(true);
    return Array.from({ length: 200 }, (_, sample) => {
        const vertex = Math.floor((sample * mesh.geometry.attributes.position.count) / 200);
        return mesh.localToWorld(mesh.getVertexPosition(vertex, new THREE.Vector3()));
    });
}

/** The same figure as an exporter might leave it: in centimetres with Z up, under an armature that undoes both. */
function exportedFigure() {
    const mesh = makeFigure();
    const armature = new THREE.Group().rotateX(-Math.PI / 2);
    armature.scale.setScalar(0.01);
    const { bones } = mesh.skeleton;
    for (const bone of bones) bone.position.multiplyScalar(100);
    armature.add(bones[0]);
    bones[0].applyMatrix4(new THREE.Matrix4().makeRotationX(Math.PI / 2));
    const object = new THREE.Group().add(armature, mesh);
    object.updateMatrixWorld(true);
    mesh.bind(new THREE.Skeleton(bones));
    return { object, mesh };
}

export default {
    "units, axes, a moved parent and a saved pose leave the skin the same"() {
        const plain = makeFigure();
        const { object, mesh } = exportedFigure();
        mesh.skeleton.bones.forEach((bone, index) => bone.rotateX(0.2 * Math.cos(index)));
        const parent = new THREE.Group().translateX(5).rotateY(1);
        parent.scale.setScalar(2);
        parent.attach(object);
        return atMost(worstGap(skinAfterWalking(walker(plain), plain), skinAfterWalking(walker(object), mesh)), 0.001);
    },

    "it starts where the object is, and goes where the object is put"() {
        const animator = walker(makeFigure().translateX(3).rotateY(Math.PI / 2));
        const { position } = animator.object;
        advance(animator, 2);
        check(position.x > 4 && Math.abs(position.z) < 0.3, "a walk along +X");
        position.set(-20, 1, 0);
        animator.update(1 / 60);
        return atMost(position.distanceTo(new THREE.Vector3(-20, 1, 0)), 0.05);
    },

    "it steers, and stands at a destination"() {
        const animator = walker();
        animator.steer(new THREE.Vector3(-0.6, 0, 0));
        advance(animator, 4);
        const before = animator.object.position.clone();
        advance(animator, 5);
        atMost(before.sub(animator.object.position).distanceTo(new THREE.Vector3(3, 0, 0)), 0.2);
        animator.walkTo({ x: -3, y: 0, z: 3 });
        advance(animator, 14);
        check(animator.state.standing, "it to stand");
        return atMost(animator.object.position.distanceTo(new THREE.Vector3(-3, 0, 3)), 0.25);
    },

    "it follows an object that the page moves, with planted feet"() {
        const animator = walker();
        animator.followsObject = true;
        const toe = animator.object.getObjectByName("ball_l");
        const slides = [];
        for (let frame = 0; frame < 360; frame++) {
            const before = positionOf(toe);
            animator.object.position.z = frame / 100;
            animator.update(1 / 60);
            if (frame > 120 && animator.state.footContact[0] > 0.95) slides.push(before.distanceTo(positionOf(toe)));
        }
        check(animator.object.position.z === 3.59, "the object to be left alone");
        return atMost(slides.sort((a, b) => a - b)[slides.length >> 1], 0.001);
    },

    "footsteps alternate, under the toes, on a slope found by rays"() {
        const slope = new THREE.Mesh(new THREE.PlaneGeometry(40, 40)).rotateX(-Math.PI / 2 - 0.2);
        slope.updateMatrixWorld();
        const animator = walker();
        animator.ground = raycastGround([slope]);
        advance(animator, 1);
        const steps = [];
        animator.onFootstep = ({ foot, position }) => {
            atMost(Math.abs(position.y - position.z * Math.tan(0.2)), 0.02);
            atMost(positionOf(animator.object.getObjectByName(`ball_${foot[0]}`)).distanceTo(position), 0.2);
            steps.push(foot);
        };
        advance(animator, 5);
        check(steps.length >= 6 && steps.every((foot, index) => foot !== steps[index - 1]), `${steps} to alternate`);
        check(animator.object.position.y > 0.6, "it to climb");
    },

    "rays find the normal of an instance, and pass through a sprite"() {
        const tiles = new THREE.InstancedMesh(new THREE.PlaneGeometry(2, 2), undefined, 2).rotateY(Math.PI);
        tiles.setMatrixAt(0, new THREE.Matrix4().makeRotationX(-Math.PI / 2));
        tiles.setMatrixAt(1, new THREE.Matrix4().makeRotationX(-Math.PI / 2 - 0.3).setPosition(5, 0, 0));
        const level = new THREE.Group().add(tiles, new THREE.Sprite().translateY(0.3));
        level.updateMatrixWorld();
        const ground = raycastGround([level]);
        atMost(Math.abs(ground({ x: 0.1, y: 0, z: 0.2 }).height), 1e-6);
        atMost(new THREE.Vector3(0, 1, 0).distanceTo(ground({ x: 0.1, y: 0, z: 0.2 }).normal), 1e-6);
        const tilted = new THREE.Vector3(0, Math.cos(0.3), Math.sin(0.3));
        atMost(tilted.distanceTo(ground({ x: -5, y: 0, z: 0.2 }).normal), 1e-6);
    },

    "the state's fields agree with each other"() {
        const character = new Character(model, { style: "normal" });
        character.drive(0.9, 0.4);
        advance(character, 3);
        const before = JSON.parse(JSON.stringify(character.state));
        character.update(1 / 60);
        const { root, rootMotion, heading, velocity, naturalSpeed, maxSpeed, maxTurnRate, gaitPhase } = character.state;
        const turn = new THREE.Quaternion().copy(before.root.rotation);
        const moved = new THREE.Vector3().copy(rootMotion.translation).applyQuaternion(turn);
        atMost(moved.add(before.root.translation).distanceTo(root.translation), 1e-5);
        check(Math.abs(heading - 2 * Math.atan2(root.rotation.y, root.rotation.w)) < 1e-4, "the root's heading");
        check(Math.abs(Math.hypot(velocity.x, velocity.z) - 0.9) < 0.4, "about the commanded speed");
        check(naturalSpeed > 0.5 && maxSpeed > naturalSpeed && maxTurnRate > 1, "a walk's limits");
        check(gaitPhase >= 0 && gaitPhase <= 1 && gaitPhase !== before.gaitPhase, "a phase that moves");
        const feet = character.state.footPosition.map((foot) => new THREE.Vector3().copy(foot));
        atMost(worstGap(feet, [root.translation, root.translation]), 0.8);
    },

    "settings start at the runtime's defaults, and are clamped by it"() {
        const character = new Character(model);
        const read = () => [character.variation, character.footLock, character.autoGait, character.stepInterval].join();
        check(read() === "1,true,true,1", `the defaults, not ${read()}`);
        Object.assign(character, { variation: 9, autoGait: false, stepInterval: 9 });
        check(read() === "2,true,false,4", `the limits, not ${read()}`);
        Object.assign(character, { agility: 0.5, sampling: "gibbs", sweeps: 3, hiddenNoise: 9 });
        const others = [character.agility, character.sampling, character.sweeps, character.hiddenNoise].join();
        check(others === "0.5,gibbs,3,4" && read() === "2,true,false,4", `each in its own field, not ${others}`);
    },

    async "bad input throws, and the character goes on"() {
        const bytes = new Uint8Array(await (await fetch("/ten-walks.saunter")).arrayBuffer());
        await fails(() => Model.load("/absent.saunter"), /^\/absent.saunter: .*404/);
        await fails(() => Model.load("/page/index.html"), /^\/page\/index.html: .*not a Saunter model/);
        await fails(() => Model.load(bytes.subarray(0, 5000)), /truncated/);
        await fails(() => Model.load(new ArrayBuffer(0)), /model/);
        await fails(() => walker(new THREE.Group()), /no bones/);
        await fails(() => walker(new THREE.Group().add(new THREE.Bone().add(new THREE.Bone()))), /leg|pelvis/);
        const mapping = "left_knee = genou_é";
        await fails(() => new SaunterAnimator(model, makeFigure(), { mapping }), /line 1.*genou_é/);

        const animator = walker();
        await fails(() => animator.fadeTo("hop"), /no style "hop"; choose from .*drunk/);
        await fails(() => animator.setStyleWeights({ drunk: 0 }), /weight/);
        animator.ground = () => check(false, "the page's own error");
        await fails(() => animator.update(0.1), /the page's own error/);
        animator.ground = null;
        animator.steer({ x: NaN, y: 0, z: 0 });
        animator.update(NaN);
        advance(animator, 2);
        check(animator.getStyleWeights().normal === 1 && animator.object.position.z > 1, "the same walk");
        animator.dispose();
        animator.dispose();
        await fails(() => animator.update(0.1), /disposed/);
    },

    async "memory is given back, and may grow under a character"() {
        const bytes = await (await fetch("/ten-walks.saunter")).arrayBuffer();
        const size = () => model.runtime.c.memory.buffer.byteLength;
        const [first, twin] = [new Character(model), new Character(model)];
        advance(twin, 1);
        const expected = twin.worldPose().join();
        const start = size();
        const models = [];
        while (size() === start) models.push(await Model.load(bytes));
        advance(first, 1);
        check(first.worldPose().join() === expected, "the same pose after memory grows");

        const grown = size();
        for (const each of models) each.dispose();
        for (let round = 0; round < 2 * models.length; round++) {
            const another = await Model.load(bytes);
            const character = new Character(another, { joints: another.joints });
            another.dispose();
            character.update(0.1);
            character.dispose();
        }
        check(size() === grown, "no more growth");
    },

    async "the manual's examples run"() {
        await saveGlb("hero.glb", makeFigure());
        const scene = new THREE.Scene();
        const floor = new THREE.Mesh(new THREE.BoxGeometry(50, 0, 50));
        Object.assign(globalThis, { scene, floor, seconds: 0.5, playSound() {} });
        const wave = new THREE.AnimationClip("wave", 1, []);
        Object.assign(globalThis, { wave, vrm: await (await import("./avatar.js")).loadAvatar(1) });
        await import("/example.js");
        check(scene.children[0].position.length() > 0.1, "the hero to have walked");
    },
};
