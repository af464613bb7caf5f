// The ground, the light and a camera that keeps up with the character.
import * as THREE from "three";
import { OrbitControls } from "three/addons/controls/OrbitControls.js";
import type { Ground, Vec3 } from "saunter-runtime";

const SKY = 0xc7d8ec;
const FLOOR_METRES = 200;
const FOOTPRINTS = 32;
const STEPS = { x: 6, z: -2, rise: 0.11, radii: [2.8, 2.1, 1.4] };
const MOUND = { centre: new THREE.Vector3(-6.5, -13.6, -3), radius: 14 };

function checkedFloor(): THREE.Mesh {
    const shades = [150, 160, 178, 255, 164, 174, 191, 255];
    const map = new THREE.DataTexture(new Uint8Array([...shades, ...shades.slice(4), ...shades.slice(0, 4)]), 2, 2);
    map.colorSpace = THREE.SRGBColorSpace;
    map.wrapS = map.wrapT = THREE.RepeatWrapping;
    map.repeat.setScalar(FLOOR_METRES / 2);
    map.needsUpdate = true;
    const geometry = new THREE.PlaneGeometry(FLOOR_METRES, FLOOR_METRES, 4, 4).rotateX(-Math.PI / 2);
    return new THREE.Mesh(geometry, new THREE.MeshLambertMaterial({ map }));
}

function stepsAndMound(): THREE.Mesh[] {
    const material = new THREE.MeshLambertMaterial({ color: 0x5fa5b4 });
    const steps = STEPS.radii.map((radius, below) => {
        const step = new THREE.CylinderGeometry(radius, radius, 2 * STEPS.rise * (below + 1), 48);
        return new THREE.Mesh(step.translate(STEPS.x, 0, STEPS.z), material);
    });
    const mound = new THREE.SphereGeometry(MOUND.radius, 40, 8, 0, 2 * Math.PI, 0, 0.25);
    return [...steps, new THREE.Mesh(mound.translate(...MOUND.centre.toArray()), material)];
}

/** The same ground by arithmetic, since rays would cost a crowd far more than its motion does. */
export const groundByFormula: Ground = ({ x, z }) => {
    const [east, south] = [x - MOUND.centre.x, z - MOUND.centre.z];
    const up = Math.sqrt(MOUND.radius ** 2 - east ** 2 - south ** 2);
    if (up > -MOUND.centre.y) {
        return { height: MOUND.centre.y + up, normal: new THREE.Vector3(east, up, south).normalize() };
    }
    const distance = Math.hypot(x - STEPS.x, z - STEPS.z);
    const level = STEPS.radii.filter((radius) => distance < radius).length;
    return { height: level * STEPS.rise, normal: THREE.Object3D.DEFAULT_UP };
};

export class Stage {
    readonly scene = new THREE.Scene();
    readonly camera = new THREE.PerspectiveCamera(36, 1, 0.1, 100);
    private readonly floor = checkedFloor();
    readonly terrain = [this.floor, ...stepsAndMound()];
    private readonly renderer: THREE.WebGLRenderer;
    private readonly controls: OrbitControls;
    private readonly sun = new THREE.DirectionalLight(0xfff2e0, 2.1);
    private readonly footprints: THREE.Mesh[];

    constructor(readonly canvas: HTMLCanvasElement) {
        this.renderer = new THREE.WebGLRenderer({ canvas, antialias: true });
        this.renderer.shadowMap.enabled = true;
        this.scene.background = new THREE.Color(SKY);
        this.scene.fog = new THREE.Fog(SKY, 9, 32);
        this.sun.castShadow = true;
        this.sun.shadow.mapSize.setScalar(1024);
        this.sun.shadow.normalBias = 0.02;
        this.sun.shadow.radius = 2;
        for (const mesh of this.terrain) mesh.receiveShadow = true;

        const disc = new THREE.CircleGeometry(0.055, 20).rotateX(-Math.PI / 2).translate(0, 0.008, 0);
        const paint = new THREE.MeshLambertMaterial({ color: 0xf5883a });
        this.footprints = Array.from({ length: FOOTPRINTS }, () => new THREE.Mesh(disc, paint).translateY(-1));
        const ambience = new THREE.HemisphereLight(0xe6efff, 0x8c8a90, 1.7);
        this.scene.add(ambience, this.sun, this.sun.target, ...this.terrain, ...this.footprints);
        this.scene.updateMatrixWorld();

        this.camera.position.set(3.3, 1.9, 3.3);
        this.controls = new OrbitControls(this.camera, canvas);
        this.controls.target.set(0, 0.8, 0);
        Object.assign(this.controls, { enablePan: false, minDistance: 2, maxDistance: 24, maxPolarAngle: 1.55 });
    }

    addFootprint(position: Vec3): void {
        const oldest = this.footprints.shift();
        if (oldest) this.footprints.push(oldest);
        oldest?.position.copy(position);
    }

    /** The point of the ground under a pointer. */
    pick(event: MouseEvent): THREE.Vector3 | undefined {
        const raycaster = new THREE.Raycaster();
        const x = (2 * event.offsetX) / this.canvas.clientWidth - 1;
        raycaster.setFromCamera(new THREE.Vector2(x, 1 - (2 * event.offsetY) / this.canvas.clientHeight), this.camera);
        return raycaster.intersectObjects(this.terrain)[0]?.point;
    }

    draw(root: Vec3, seconds: number): void {
        const { target } = this.controls;
        const move = new THREE.Vector3(0, 0.8, 0).add(root).sub(target).multiplyScalar(1 - Math.exp(-5 * seconds));
        target.add(move);
        this.camera.position.add(move);
        this.controls.update();
        this.sun.target.position.copy(root);
        this.sun.position.set(2, 7, 5).add(root);
        // The floor moves by whole pairs of squares, so that it never ends.
        this.floor.position.set(root.x, 0, root.z).divideScalar(2).round().multiplyScalar(2);
        this.fitWindow();
        this.renderer.render(this.scene, this.camera);
    }

    private fitWindow(): void {
        const density = Math.min(devicePixelRatio, 2);
        const [width, height] = [innerWidth, innerHeight].map((size) => Math.round(size * density));
        if (!width || !height || (width === this.canvas.width && height === this.canvas.height)) return;
        this.renderer.setSize(width, height, false);
        this.camera.aspect = width / height;
        this.camera.updateProjectionMatrix();
    }
}
