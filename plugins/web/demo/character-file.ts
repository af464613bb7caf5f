import { Box3, LoadingManager, type Object3D, Vector3 } from "three";
import { GLTFLoader } from "three/addons/loaders/GLTFLoader.js";

const [SHORTEST, USUAL, TALLEST] = [0.5, 1.75, 3];

/** Reads a .glb or .gltf file. Its buffers and textures are looked for among `others`, and never on the network. */
export async function readCharacter(file: File, others: File[]): Promise<Object3D> {
    const addresses = new Map(others.map((other) => [other.name.toLowerCase(), URL.createObjectURL(other)]));
    const manager = new LoadingManager().setURLModifier((address) => {
        if (/^(data|blob):/.test(address)) return address;
        const name = decodeURIComponent(address).split(/[/\\]/).at(-1) ?? "";
        const found = addresses.get(name.toLowerCase());
        if (!found) throw new Error(`it needs ${name}; open the two together`);
        return found;
    });
    try {
        const { scene } = await new GLTFLoader(manager).parseAsync(await file.arrayBuffer(), "");
        scene.updateMatrixWorld(true);
        const height = new Box3().setFromObject(scene, true).getSize(new Vector3()).y;
        if (height > 0 && (height < SHORTEST || height > TALLEST)) scene.scale.multiplyScalar(USUAL / height);
        return scene;
    } catch (error) {
        throw error instanceof SyntaxError ? new Error("it is not a glTF file") : error;
    } finally {
        for (const address of addresses.values()) URL.revokeObjectURL(address);
    }
}
