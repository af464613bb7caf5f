// Lays a generated pose over whatever else poses a bone, such as an AnimationMixer.
import type { Matrix4, Object3D } from "three";

/**
 * A mixer writes a property only when its value changes. So a bone that still holds what the layer last gave it has
 * not been posed since, and what lies under the layer is as it was.
 */
class Property<Value extends { clone(): Value; copy(other: Value): Value; equals(other: Value): boolean }> {
    readonly under: Value;
    private readonly given: Value;

    constructor(private readonly value: Value) {
        this.under = value.clone();
        this.given = value.clone();
    }

    read(): void {
        if (!this.value.equals(this.given)) this.under.copy(this.value);
    }

    remember(): void {
        this.given.copy(this.value);
    }
}

export class Layer {
    private readonly position;
    private readonly quaternion;
    private readonly scale;

    constructor(private readonly node: Object3D) {
        this.position = new Property(node.position);
        this.quaternion = new Property(node.quaternion);
        this.scale = new Property(node.scale);
    }

    show(pose: Matrix4, weight: number): void {
        const { node, position, quaternion, scale } = this;
        position.read();
        quaternion.read();
        scale.read();
        pose.decompose(node.position, node.quaternion, node.scale);
        if (weight < 1) {
            node.position.lerp(position.under, 1 - weight);
            node.quaternion.slerp(quaternion.under, 1 - weight);
            node.scale.lerp(scale.under, 1 - weight);
        }
        position.remember();
        quaternion.remember();
        scale.remember();
    }
}
