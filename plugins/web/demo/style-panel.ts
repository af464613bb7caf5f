// A slider for each style. A style's name, or its digit, fades to it.
import type { Character } from "saunter-runtime";
import { element } from "./page.js";

const FADE_SECONDS = 1;

interface Row {
    name: string;
    slider: HTMLInputElement;
    share: HTMLOutputElement;
}

export class StylePanel {
    private rows: Row[] = [];
    private character: Character | undefined;

    constructor() {
        addEventListener("keydown", (event) => {
            const row = /^Digit\d$/.test(event.code) && this.rows[(Number(event.code.at(-1)) + 9) % 10];
            if (row && !event.ctrlKey && !event.metaKey && !event.altKey) this.fadeTo(row.name);
        });
    }

    attach(character: Character): void {
        this.character = character;
        const list = element("styles", HTMLElement);
        list.replaceChildren();
        this.rows = Object.entries(character.getStyleWeights()).map(([name, weight], index) => {
            const button = document.createElement("button");
            button.textContent = index < 10 ? `${((index + 1) % 10).toString()} ${name}` : name;
            button.addEventListener("click", () => {
                this.fadeTo(name);
            });
            const slider = document.createElement("input");
            Object.assign(slider, { type: "range", max: 1, step: 0.01, value: weight, ariaLabel: name });
            slider.addEventListener("input", () => {
                const weights = this.rows.map((row) => [row.name, row.slider.valueAsNumber] as const);
                if (weights.some(([, value]) => value > 0)) character.setStyleWeights(Object.fromEntries(weights));
            });
            const share = document.createElement("output");
            list.append(button, slider, share);
            return { name, slider, share };
        });
    }

    /** Shows each style's share of the blend as it is now. */
    update(): void {
        const weights = this.character?.getStyleWeights() ?? {};
        for (const { name, share } of this.rows) {
            const percent = Math.round(100 * (weights[name] ?? 0));
            share.value = percent > 0 ? `${percent.toString()}%` : "";
        }
    }

    private fadeTo(style: string): void {
        this.character?.fadeTo(style, FADE_SECONDS);
        for (const { name, slider } of this.rows) slider.valueAsNumber = name === style ? 1 : 0;
    }
}
