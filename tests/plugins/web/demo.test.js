/* global Buffer, document, process */
// The demo, opened from the disk and worked as a presenter would work it.
import assert from "node:assert/strict";
import test from "node:test";
import { pathToFileURL } from "node:url";
import { openBrowser } from "./browser.js";

test("the demo", async (t) => {
    const { browser, page, errors } = await openBrowser({ width: 720, height: 200 });
    t.after(() => browser.close());
    const fetched = [];
    page.on("request", (request) => /^(blob|data):/.test(request.url()) || fetched.push(request.url()));
    const address = pathToFileURL(process.env.DEMO).href;
    await page.goto(address);

    const shows = (selector, pattern) => page.locator(selector).filter({ hasText: pattern }).first().waitFor();
    const share = (style) => `input[aria-label="${style}"] + output`;
    const open = (name, text) => page.setInputFiles("#files", { name, mimeType: "", buffer: Buffer.from(text) });

    await t.test("sliders and digits blend the styles", async () => {
        await shows(share("normal"), "100%");
        await page.getByLabel("drunk").fill("1");
        await shows(share("drunk"), "50%");
        await page.keyboard.press("Digit0");
        await shows(share("strong"), "100%");
    });

    await t.test("the slider, the keys and a click steer", async () => {
        await page.locator("#speed").fill("0");
        await shows("#speed-value", "0.0");
        await page.getByLabel("Own pace").check();
        await page.keyboard.down("KeyW");
        await shows("#speed-value", /0\.[5-9]|1\./);
        await page.keyboard.up("KeyW");
        await shows("#speed-value", "0.0");
        await page.mouse.click(600, 70);
        await shows("#speed-value", /0\.[5-9]|1\./);
    });

    await t.test("it draws the orange figure", async () => {
        const picture = (await page.screenshot({ path: "demo.png" })).toString("base64");
        const orangePixels = await page.evaluate(async (base64) => {
            const image = Object.assign(document.createElement("img"), { src: `data:image/png;base64,${base64}` });
            await image.decode();
            const context = Object.assign(document.createElement("canvas"), { width: 720 }).getContext("2d");
            context.drawImage(image, 0, 0);
            const { data } = context.getImageData(320, 20, 80, 100);
            return data.filter((red, at) => at % 4 === 0 && red > 2 * data[at + 2] && red > 120).length;
        }, picture);
        assert.ok(orangePixels > 200, `${orangePixels} orange pixels`);
    });

    await t.test("a bad file is named, as text, and the walk goes on", async () => {
        await open("<b>junk.glb", "junk");
        await shows("#message", "<b>junk.glb: it is not a glTF file");
        await open("prop.gltf", JSON.stringify({ asset: { version: "2.0" }, scenes: [{}] }));
        await shows("#message", "prop.gltf: there are no bones");
        await open("junk.SAUNTER", "junk");
        await shows("#message", /junk.SAUNTER: .*model/);
        await page.keyboard.press("Digit1");
        await shows(share("cat"), /\d%/);
    });

    await t.test("another model opens", async () => {
        await page.setInputFiles("#files", "node_modules/saunter-runtime/models/walk-run.saunter");
        await shows(share("walk"), /\d%/);
    });

    const data = process.env.SAUNTER_DATA;
    await t.test("a real character opens", { skip: !data && "skipped: set SAUNTER_DATA" }, async () => {
        const slider = await page.getByLabel("walk", { exact: true }).elementHandle();
        await page.setInputFiles("#files", "characters/human-male.glb");
        await slider.waitForElementState("hidden");
        assert.equal(await page.locator("#message").textContent(), "");
    });

    assert.deepEqual(errors, []);
    assert.deepEqual(fetched, [address]);
});
