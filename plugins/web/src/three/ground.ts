import { Matrix3, Matrix4, type Object3D, PerspectiveCamera, Raycaster, Vector3 } from "three";
import type { Ground } from "../types.js";

/** An InstancedMesh or a BatchedMesh, whose hits have a normal in the instance's own space. */
interface Instanced extends Object3D {
    getMatrixAt(instance: number, matrix: Matrix4): void;
}

/** A character's ground, from rays cast down onto these objects and their children, `reach` metres above to below. */
export function raycastGround(objects: Object3D[], reach = 0.75): Ground {
    const raycaster = new Raycaster(new Vector3(), new Vector3(0, -1, 0), 0, 2 * reach);
    // Sprites and wide lines throw without one. Their hits have no face, so they are never ground.
    raycaster.camera = new PerspectiveCamera();
    const toWorld = new Matrix4();
    const normalToWorld = new Matrix3();
    const normal = new Vector3();
    return (point) => {
        raycaster.ray.origin.set(point.x, point.y + reach, point.z);
        const hit = raycaster.intersectObjects(objects).find((candidate) => candidate.face);
        if (!hit?.face) return null;
        const instance = hit.instanceId ?? hit.batchId;
        if (instance === undefined) toWorld.identity();
        else (hit.object as Instanced).getMatrixAt(instance, toWorld);
        normalToWorld.getNormalMatrix(toWorld.premultiply(hit.object.matrixWorld));
        normal.copy(hit.face.normal).applyNormalMatrix(normalToWorld);
        return { height: hit.point.y, normal: normal.y < 0 ? normal.negate() : normal };
    };
}
