// The pose in which a mesh was skinned. Its bones may have been saved, or left, in the middle of an animation.
import { Matrix4, type Object3D, type SkinnedMesh, Vector3 } from "three";

const SAME = 1e-3;
const FAR = 0.5;

/** In rotation and scale, as a share of the size of `b`. */
function difference(a: Matrix4, b: Matrix4): number {
    let sum = 0;
    for (const axis of [0, 1, 2]) {
        const column = new Vector3().setFromMatrixColumn(b, axis);
        sum += new Vector3().setFromMatrixColumn(a, axis).distanceTo(column) / column.length();
    }
    return sum / 3;
}

/** Where the mesh stood in the world when it was skinned. */
function placeMesh(mesh: SkinnedMesh, meshToBone: Map<Object3D, Matrix4>, nodes: readonly Object3D[]): Matrix4 | null {
    const followers = nodes.flatMap((bone) => {
        const matrix = meshToBone.get(bone);
        return matrix ? [{ bone, place: bone.matrixWorld.clone().multiply(matrix) }] : [];
    });
    const [top] = followers;
    if (!top) return null;
    if (followers.every(({ place }) => difference(place, top.place) < SAME)) return top.place;

    // The bones are posed, so the top one leans. The mesh's node, or one above the bones, is likely to be level.
    const candidates = [mesh.matrixWorld];
    top.bone.traverseAncestors((ancestor) => candidates.push(ancestor.matrixWorld));
    let best = top.place;
    let least = FAR;
    for (const candidate of candidates) {
        if (difference(candidate, top.place) < least - SAME) {
            best = candidate;
            least = difference(candidate, top.place);
        }
    }
    return best;
}

/** The world matrix of each of `nodes`, which has parents first. Where skins disagree, the largest decides. */
export function bindPose(nodes: readonly Object3D[], meshes: readonly SkinnedMesh[]): Map<Object3D, Matrix4> {
    const bound = new Map<Object3D, Matrix4>();
    for (const mesh of [...meshes].sort((a, b) => b.skeleton.bones.length - a.skeleton.bones.length)) {
        const meshToBone = new Map<Object3D, Matrix4>();
        let place: Matrix4 | null | undefined;
        for (const [index, bone] of mesh.skeleton.bones.entries()) {
            const matrix = mesh.skeleton.boneInverses[index]?.clone().multiply(mesh.bindMatrix);
            if (!matrix || matrix.determinant() === 0) continue;
            meshToBone.set(bone, matrix);
            place ??= bound.get(bone)?.clone().multiply(matrix);
        }
        place ??= placeMesh(mesh, meshToBone, nodes);
        for (const [bone, matrix] of meshToBone) {
            if (place && !bound.has(bone)) bound.set(bone, matrix.invert().premultiply(place));
        }
    }
    for (const node of nodes) {
        const parent = node.parent && bound.get(node.parent);
        if (!bound.has(node)) bound.set(node, parent?.clone().multiply(node.matrix) ?? node.matrixWorld.clone());
    }
    return bound;
}
