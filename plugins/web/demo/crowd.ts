// Wanderers in blends of their own. One batch writes their skinning matrices into a texture, and one instanced mesh
// draws them, so none has a bone in the scene.
import * as THREE from "three";
import { Batch, Character, type Joint, type Model } from "saunter-runtime";
import { SaunterAnimator } from "saunter-runtime/three";
import { makeFigure } from "./figure.js";
import { groundByFormula } from "./stage.js";

const MOST = 500;
const RANGE_METRES = 18;
const ARRIVAL_METRES = 1.5;
const DETAIL = 0.35;
const RUNNER_SHARE = 0.15;

// A row of the texture is a character, and a texel is one column of a joint's matrix.
const SKINNING = `
uniform highp sampler2D matrices;
attribute vec4 joints;
attribute vec4 weights;

mat4 jointMatrix(float joint) {
    mat4 matrix;
    for (int column = 0; column < 4; column++) {
        matrix[column] = texelFetch(matrices, ivec2(4 * int(joint) + column, gl_InstanceID), 0);
    }
    return matrix;
}

mat4 skin() {
    return weights.x * jointMatrix(joints.x) + weights.y * jointMatrix(joints.y);
}
`;

/** From 0 to 1, in the same sequence on every visit. */
const random = (): number => THREE.MathUtils.seededRandom();

function somewhere(): THREE.Vector3 {
    const radius = RANGE_METRES * Math.sqrt(random());
    const point = new THREE.Vector3().setFromCylindricalCoords(radius, 2 * Math.PI * random(), 0);
    return point.setY(groundByFormula(point)?.height ?? 0);
}

function skinned<T extends THREE.Material>(material: T, matrices: THREE.DataTexture): T {
    material.onBeforeCompile = (shader): void => {
        shader.uniforms.matrices = { value: matrices };
        shader.vertexShader = SKINNING + shader.vertexShader
            .replace("#include <skinnormal_vertex>", "objectNormal = mat3(skin()) * objectNormal;")
            .replace("#include <skinning_vertex>", "transformed = (skin() * vec4(transformed, 1.0)).xyz;");
    };
    return material;
}

class Wanderer {
    readonly character: Character;
    private goal = somewhere();
    private readonly speed: number;

    constructor(model: Model, joints: readonly Joint[], seed: number) {
        const pick = (): string => model.styleNames[Math.floor(random() * model.styleNames.length)] ?? "";
        const style = model.hasStyleBlending ? { [pick()]: 0.4, [pick()]: 0.6 } : pick();
        this.character = new Character(model, { joints, seed, style });
        this.character.ground = groundByFormula;
        this.character.teleport(somewhere(), 2 * Math.PI * random());
        const { naturalSpeed, maxSpeed } = this.character.state;
        this.speed = model.hasMoves && random() < RUNNER_SHARE ? 0.7 * maxSpeed : naturalSpeed;
        if (model.hasGait) this.character.walkTo(this.goal, this.speed);
    }

    wander(): void {
        if (this.speed === 0 || this.goal.distanceTo(this.character.state.root.translation) > ARRIVAL_METRES) return;
        this.goal = somewhere();
        this.character.walkTo(this.goal, this.speed);
    }
}

/** What a crowd of one model needs. */
class Troupe {
    readonly wanderers: Wanderer[] = [];
    readonly mesh: THREE.InstancedMesh;
    private readonly batch: Batch;
    private readonly joints: readonly Joint[];
    private readonly matrices: Float32Array;
    private readonly texture: THREE.DataTexture;

    constructor(readonly model: Model) {
        const figure = makeFigure(DETAIL);
        const { geometry, skeleton } = figure;
        const animator = new SaunterAnimator(model, figure);
        this.joints = animator.joints;
        animator.dispose();
        const jointOf = skeleton.bones.map((bone) => this.joints.findIndex(({ name }) => name === bone.name));
        const joints = Float32Array.from(geometry.getAttribute("skinIndex").array, (bone) => jointOf[bone] ?? 0);
        geometry.setAttribute("joints", new THREE.BufferAttribute(joints, 4));
        geometry.setAttribute("weights", geometry.getAttribute("skinWeight"));

        this.batch = new Batch(model);
        this.matrices = new Float32Array(16 * this.joints.length * MOST);
        const width = 4 * this.joints.length;
        this.texture = new THREE.DataTexture(this.matrices, width, MOST, THREE.RGBAFormat, THREE.FloatType);
        const paints = [0xffffff, 0x39435c, 0xffffff].map((color) => new THREE.MeshLambertMaterial({ color }));
        this.mesh = new THREE.InstancedMesh(geometry, paints.map((paint) => skinned(paint, this.texture)), MOST);
        this.mesh.customDepthMaterial = skinned(new THREE.MeshDepthMaterial(), this.texture);
        Object.assign(this.mesh, { castShadow: true, frustumCulled: false });
        for (let index = 0; index < MOST; index++) {
            this.mesh.setColorAt(index, new THREE.Color().setHSL(0.3 + 0.55 * random(), 0.55, 0.42));
        }
    }

    update(size: number, seconds: number): void {
        const { wanderers } = this;
        for (const { character } of wanderers.splice(size)) character.dispose();
        while (wanderers.length < size) wanderers.push(new Wanderer(this.model, this.joints, wanderers.length + 2));
        for (const wanderer of wanderers) wanderer.wander();
        const used = this.matrices.subarray(0, 16 * this.joints.length * size);
        this.batch.updateSkinning(wanderers.map(({ character }) => character), seconds, used);
        this.texture.needsUpdate = true;
        this.mesh.count = size;
    }

    dispose(): void {
        this.update(0, 0);
        this.mesh.removeFromParent();
        for (const part of [this.batch, this.texture, this.mesh.geometry, this.mesh]) part.dispose();
    }
}

export class Crowd {
    private troupe: Troupe | undefined;

    constructor(private readonly scene: THREE.Scene) {}

    get size(): number {
        return this.troupe?.wanderers.length ?? 0;
    }

    update(model: Model, size: number, seconds: number): void {
        if (size === 0 || model !== this.troupe?.model) {
            this.troupe?.dispose();
            this.troupe = size > 0 ? new Troupe(model) : undefined;
            if (this.troupe) this.scene.add(this.troupe.mesh);
        }
        this.troupe?.update(Math.min(size, MOST), seconds);
    }
}
