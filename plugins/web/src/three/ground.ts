import { Matrix3, type Object3D, Raycaster, Vector3 } from "three";
import type { Ground } from "../types.js";

/** A character's ground, from rays cast down onto these objects and their children, `reach` metres above to below. */
export function raycastGround(objects: Object3D[], reach = 0.75): Ground {
    const raycaster = new Raycaster(new Vector3(), new Vector3(0, -1, 0), 0, 2 * reach);
    const toWorld = new Matrix3();
    const normal = new Vector3();
    return (point) => {
        raycaster.ray.origin.set(point.x, point.y + reach, point.z);
        const hit = raycaster.intersectObjects(objects).find((candidate) => candidate.face);
        if (!hit?.face) return null;
        normal.copy(hit.face.normal).applyNormalMatrix(toWorld.getNormalMatrix(hit.object.matrixWorld));
        return { height: hit.point.y, normal: normal.y < 0 ? normal.negate() : normal };
    };
}
