import type { Object3D } from "three";
import { Model } from "saunter-runtime";
import { raycastGround, SaunterAnimator } from "saunter-runtime/three";
import human from "saunter-runtime/models/human.saunter";
import locomotion from "saunter-runtime/models/locomotion.saunter";
import tenWalks from "saunter-runtime/models/ten-walks.saunter";
import walkRun from "saunter-runtime/models/walk-run.saunter";
import { readCharacter } from "./character-file.js";
import { Crowd } from "./crowd.js";
import { makeFigure } from "./figure.js";
import { element, reasonOf, say } from "./page.js";
import { Stage } from "./stage.js";
import { Steering } from "./steering.js";
import { StylePanel } from "./style-panel.js";

const LONGEST_FRAME_SECONDS = 0.25;

class Demo {
    private readonly stage = new Stage(element("view", HTMLCanvasElement));
    private readonly steering = new Steering(this.stage);
    private readonly styles = new StylePanel();
    private readonly crowd = new Crowd(this.stage.scene);
    private readonly menu = element("model", HTMLSelectElement);
    private readonly models: Model[] = [];
    private animator: SaunterAnimator;

    constructor(model: Model) {
        this.animator = this.cast(model, makeFigure());
        this.menu.addEventListener("change", () => {
            this.recast(this.models[this.menu.selectedIndex] ?? model, this.animator.object);
            this.menu.blur();
        });
        element("restart", HTMLButtonElement).addEventListener("click", () => {
            this.animator.teleport({ x: 0, y: 0, z: 0 }, 0);
            this.animator.reset();
            this.steering.useSliders();
        });
    }

    list(name: string, model: Model): void {
        this.models.push(model);
        this.menu.add(new Option(name, name, false, model === this.animator.model));
    }

    /** A file that cannot be used leaves the demo as it was. */
    async open(files: File[]): Promise<void> {
        const wanted = files.filter((file) => /\.(saunter|glb|gltf)$/i.test(file.name));
        say(wanted.length > 0 ? "" : "Open a character as .glb or .gltf, or a model as .saunter.");
        for (const file of wanted) {
            try {
                if (/\.saunter$/i.test(file.name)) {
                    this.recast(await Model.load(await file.arrayBuffer()), this.animator.object);
                    this.list(file.name, this.animator.model);
                } else {
                    this.recast(this.animator.model, await readCharacter(file, files));
                }
                if (this.animator.warnings.length > 0) say(`${file.name}: ${this.animator.warnings.join("\n")}`);
            } catch (error) {
                say(`${file.name}: ${reasonOf(error)}`);
            }
        }
    }

    frame(seconds: number): void {
        const { animator } = this;
        animator.variation = element("variation", HTMLInputElement).valueAsNumber;
        animator.footLock = element("foot-lock", HTMLInputElement).checked;
        element("variation-value", HTMLOutputElement).value = animator.variation.toFixed(2);
        this.steering.update(animator, seconds);
        animator.update(seconds);
        this.crowd.update(animator.model, element("crowd", HTMLInputElement).valueAsNumber, seconds);
        element("crowd-value", HTMLOutputElement).value = this.crowd.size.toString();
        this.styles.update();
        this.stage.draw(animator.state.root.translation, seconds);
    }

    private cast(model: Model, object: Object3D, style?: Record<string, number>): SaunterAnimator {
        const usual = model.styleNames.find((name) => /^(normal|walk)$/i.test(name));
        const animator = new SaunterAnimator(model, object, { style: style ?? usual });
        animator.ground = raycastGround(this.stage.terrain);
        animator.onFootstep = ({ position }): void => {
            this.stage.addFootprint(position);
        };
        object.traverse((node) => {
            node.castShadow = true;
            node.frustumCulled = false;
        });
        this.stage.scene.add(object);
        this.styles.attach(animator);
        this.steering.useSliders();
        return animator;
    }

    private recast(model: Model, object: Object3D): void {
        const old = this.animator;
        this.animator = this.cast(model, object, model === old.model ? old.getStyleWeights() : undefined);
        this.animator.teleport(old.state.root.translation, old.state.heading);
        if (object !== old.object) old.object.removeFromParent();
        old.dispose();
    }
}

function acceptFiles(demo: Demo): void {
    const picker = element("files", HTMLInputElement);
    element("open", HTMLButtonElement).addEventListener("click", () => {
        picker.click();
    });
    picker.addEventListener("change", () => {
        void demo.open([...(picker.files ?? [])]);
        picker.value = "";
    });
    addEventListener("dragover", (event) => {
        event.preventDefault();
    });
    addEventListener("drop", (event) => {
        event.preventDefault();
        void demo.open([...(event.dataTransfer?.files ?? [])]);
    });
}

try {
    const first = await Model.load(human);
    const demo = new Demo(first);
    demo.list("Human", first);
    demo.list("Locomotion", await Model.load(locomotion));
    demo.list("Ten walks", await Model.load(tenWalks));
    demo.list("Walk and run", await Model.load(walkRun));
    acceptFiles(demo);
    // Such as a fade, on a kind of model that cannot blend.
    addEventListener("error", (event) => {
        say(reasonOf(event.error));
    });
    let last: number | undefined;
    requestAnimationFrame(function frame(now): void {
        demo.frame(Math.min((now - (last ?? now)) / 1000, LONGEST_FRAME_SECONDS));
        last = now;
        requestAnimationFrame(frame);
    });
} catch (error) {
    say(`The demo cannot start: ${reasonOf(error)}`);
}
