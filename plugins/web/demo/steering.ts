// The sliders, the keys, a stick and clicks on the ground. Whichever was used last steers.
import { MathUtils, Object3D, Vector3 } from "three";
import { NATURAL_SPEED } from "saunter-runtime";
import type { SaunterAnimator } from "saunter-runtime/three";
import { Jump } from "./jump.js";
import { element } from "./page.js";
import type { Stage } from "./stage.js";

const CLICK_PIXELS = 5;
const DEAD_ZONE = 0.2;
// In the standard layout of a gamepad.
const [SOUTH_BUTTON, LEFT_TRIGGER, RIGHT_TRIGGER] = [0, 6, 7];

export class Steering {
    private source: "sliders" | "stick" | Vector3 = "sliders";
    private readonly held = new Set<string>();
    private readonly speed = element("speed", HTMLInputElement);
    private readonly turn = element("turn", HTMLInputElement);
    private readonly natural = element("natural", HTMLInputElement);
    private isSent = false;
    private jump: Jump | undefined;
    private wantsJump = false;

    constructor(private readonly stage: Stage) {
        addEventListener("keydown", (event) => {
            const movesSlider = event.target instanceof HTMLInputElement && event.code.startsWith("Arrow");
            if (!movesSlider && !event.ctrlKey && !event.metaKey) this.held.add(event.code);
            if (event.code !== "Space" || event.target instanceof HTMLSelectElement) return;
            // It would also press the last button that was clicked.
            event.preventDefault();
            this.wantsJump = true;
        });
        addEventListener("keyup", (event) => this.held.delete(event.code));
        addEventListener("blur", () => {
            this.held.clear();
        });
        for (const control of [this.speed, this.turn, this.natural]) {
            control.addEventListener("input", () => {
                if (control === this.speed) this.natural.checked = false;
                this.useSliders();
            });
        }

        let pressed: PointerEvent | undefined;
        stage.canvas.addEventListener("pointerdown", (event) => (pressed = event));
        stage.canvas.addEventListener("click", (event) => {
            const isDrag = pressed && Math.hypot(event.x - pressed.x, event.y - pressed.y) > CLICK_PIXELS;
            const point = isDrag ? undefined : stage.pick(event);
            if (!point) return;
            this.source = point;
            this.isSent = false;
        });
    }

    useSliders(): void {
        this.source = "sliders";
        this.jump = undefined;
        this.isSent = false;
    }

    update(character: SaunterAnimator, seconds: number): void {
        const { naturalSpeed, maxSpeed, velocity } = character.state;
        if (maxSpeed === 0) return; // it has no gait
        this.speed.max = maxSpeed.toFixed(2);
        if (this.natural.checked) this.speed.valueAsNumber = naturalSpeed;
        const speed = this.natural.checked ? NATURAL_SPEED : this.speed.valueAsNumber;
        const stick = this.stick();
        const isAiming = character.model.hasMoves && this.isHeld(LEFT_TRIGGER, "KeyQ");
        if (stick.lengthSq() > 0 || isAiming) this.source = "stick";
        character.agility = this.source === "stick" ? 1 : 0;
        this.wantsJump ||= this.isHeld(SOUTH_BUTTON);
        if (character.model.hasMoves && this.wantsJump) this.jump ??= new Jump(character);
        this.wantsJump = false;

        if (this.jump) {
            if (this.jump.fly(seconds)) this.jump = undefined;
            this.isSent = false;
        } else if (this.source === "stick") {
            const isSprinting = this.isHeld(RIGHT_TRIGGER, "ShiftLeft", "ShiftRight");
            stick.multiplyScalar(isSprinting ? maxSpeed : this.speed.valueAsNumber);
            if (isAiming) character.move(stick, this.viewHeading());
            else character.steer(stick);
        } else if (!this.isSent) {
            // The slider goes right for a right turn, which is a negative one.
            if (this.source === "sliders") character.drive(speed, -MathUtils.degToRad(this.turn.valueAsNumber));
            else character.walkTo(this.source, speed);
            this.isSent = true;
        }
        element("speed-value", HTMLOutputElement).value = `${Math.hypot(velocity.x, velocity.z).toFixed(1)} m/s`;
        if (character.state.airborne) element("speed-value", HTMLOutputElement).value = "in the air";
        element("turn-value", HTMLOutputElement).value = `${this.turn.value}°/s`;
    }

    /** In the world, as the camera sees it. */
    private stick(): Vector3 {
        const key = (...codes: string[]): number => Number(codes.some((code) => this.held.has(code)));
        const [x = 0, z = 0] = this.gamepad()?.axes ?? [];
        const stick = new Vector3(x, 0, z);
        if (stick.length() < DEAD_ZONE) {
            const across = key("KeyD", "ArrowRight") - key("KeyA", "ArrowLeft");
            stick.set(across, 0, key("KeyS", "ArrowDown") - key("KeyW", "ArrowUp"));
        }
        return stick.clampLength(0, 1).applyAxisAngle(Object3D.DEFAULT_UP, this.viewHeading() + Math.PI);
    }

    private viewHeading(): number {
        const view = this.stage.camera.getWorldDirection(new Vector3());
        return Math.atan2(view.x, view.z);
    }

    private isHeld(button: number, ...codes: string[]): boolean {
        return codes.some((code) => this.held.has(code)) || Boolean(this.gamepad()?.buttons[button]?.pressed);
    }

    private gamepad(): Gamepad | null | undefined {
        try {
            return navigator.getGamepads().find(Boolean);
        } catch {
            // Plain HTTP, or a frame in someone's slides, may not be allowed gamepads.
            return null;
        }
    }
}
