/* global Buffer, document, MutationObserver, process */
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
        await shows("#styles output:nth-of-type(10)", "100%");
        await page.getByRole("button", { name: "normal" }).click();
        await shows(share("normal"), "100%");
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

    await t.test("Shift sprints, and Space jumps", async () => {
        for (const key of ["KeyS", "Shift"]) await page.keyboard.down(key);
        await shows("#speed-value", /[3-9]\.\d m/);
        // A jump may be over between two looks, so the page itself watches for it.
        const jump = await page.locator("#speed-value").evaluateHandle((output) => {
            const seen = { hasFlown: false };
            const look = () => (seen.hasFlown ||= output.value === "in the air");
            new MutationObserver(look).observe(output, { childList: true, characterData: true, subtree: true });
            return seen;
        });
        await page.keyboard.press("Space");
        await page.waitForFunction((seen) => seen.hasFlown, jump);
        for (const key of ["KeyS", "Shift"]) await page.keyboard.up(key);
        await shows("#speed-value", "0.0");
    });

    /** In a part of a screenshot, how many pixels are the hero's orange, and how many are a wanderer's green. */
    async function countPixels(path, area) {
        const picture = (await page.screenshot({ path })).toString("base64");
        return page.evaluate(async ([base64, rectangle]) => {
            const image = Object.assign(document.createElement("img"), { src: `data:image/png;base64,${base64}` });
            await image.decode();
            const context = Object.assign(document.createElement("canvas"), { width: 720 }).getContext("2d");
            context.drawImage(image, 0, 0);
            const { data } = context.getImageData(...rectangle);
            const count = (is) => data.filter((_, at) => at % 4 === 0 && is(...data.subarray(at, at + 3))).length;
            return {
                orange: count((red, _, blue) => red > 2 * blue && red > 120),
                green: count((red, green, blue) => green > 1.2 * Math.max(red, blue) && green > 80),
            };
        }, [picture, area]);
    }

    await t.test("it draws the orange figure", async () => {
        const { orange } = await countPixels("demo.png", [320, 20, 80, 100]);
        assert.ok(orange > 200, `${orange} orange pixels`);
    });

    await t.test("a crowd comes and goes", async () => {
        const greenWith = async (size) => {
            await page.locator("#crowd").fill(size);
            await shows("#crowd-value", new RegExp(`^${size}$`));
            return (await countPixels(`crowd-${size}.png`, [310, 0, 410, 110])).green;
        };
        await page.getByRole("button", { name: "Restart" }).click();
        assert.ok((await greenWith("100")) > 20);
        assert.equal(await greenWith("0"), 0);
    });

    await t.test("a bad file is named, as text, and the walk goes on", async () => {
        await open("<b>junk.glb", "junk");
        await shows("#message", "<b>junk.glb: it is not a glTF file");
        await open("prop.gltf", JSON.stringify({ asset: { version: "2.0" }, scenes: [{}] }));
        await shows("#message", "prop.gltf: there are no bones");
        await open("junk.SAUNTER", "junk");
        await shows("#message", /junk.SAUNTER: .*model/);
        await page.keyboard.press("Digit1");
        await shows("#styles output:nth-of-type(1)", /\d%/);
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
