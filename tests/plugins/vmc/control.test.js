import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { createSocket } from "node:dgram";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { promisify } from "node:util";
import { startShow } from "./show.js";

const MODEL = `${process.env.MODELS}/locomotion.saunter`;

/** The root's mean velocity over a second, in Unity's axes, and its heading in degrees to the left. */
async function gait(show) {
    const first = await show.frame();
    const last = await show.frame(({ number }) => number >= first.number + 60);
    const [from, to] = [first, last].map(({ bones }) => bones.get("root"));
    const rate = 60 / (last.number - first.number);
    const heading = (-2 * Math.atan(to[4] / to[6]) * 180) / Math.PI;
    return { x: (to[0] - from[0]) * rate, z: (to[2] - from[2]) * rate, heading };
}

/** Frames may be queued on a busy machine, so this gives the gait several seconds to come about. */
async function becomes(show, holds) {
    let now;
    for (let second = 0; second < 30; ++second) {
        now = await gait(show);
        if (holds(now)) return;
    }
    assert.fail(`${holds} is not so of ${JSON.stringify(now)}`);
}

const near = (value, wanted, margin) => Math.abs(value - wanted) < margin;

test("oscsend's integers and floats steer the stream, until it is interrupted", async (t) => {
    const show = await startShow(t, MODEL, "--style", "normal");
    await becomes(show, ({ z }) => z > 0.9);
    show.send("/saunter/style/old-man", "i", "1");
    await becomes(show, ({ z }) => z < 0.6);
    show.send("/saunter/style/old-man", "f", "0");
    show.send("/saunter/speed", "i", "2");
    await becomes(show, ({ z }) => near(z, 2, 0.15));
    show.send("/saunter/speed", "d", "0.8");
    show.send("/saunter/direction", "f", "90");
    await becomes(show, ({ x, heading }) => near(x, -0.8, 0.15) && near(heading, 0, 10));
    show.send("/saunter/aim", "h", "60");
    await becomes(show, ({ x, heading }) => near(x, -0.8, 0.15) && near(heading, 60, 10));
    await show.frame(({ number, bones }) => {
        if (number % 60 === 0) show.send("/saunter/jump", "T"); // again, if one jump's frames were lost
        return bones.get("root")[1] > 0.3;
    });
    assert.equal(await show.interrupt(), 0);
    assert.deepEqual(show.warnings, []);
});

test("the frames go on through a flood of bad packets, which warns once for each kind", async (t) => {
    const show = await startShow(t, MODEL);
    const socket = createSocket("udp4");
    t.after(() => socket.close());
    const send = promisify(socket.send.bind(socket));
    const packets = [Buffer.from("junk"), Buffer.alloc(60000), Buffer.from("/no\0,\0\0\0")];
    // Small rounds until each kind has surely got through, and then the flood.
    for (let round = 0; round < 10; ++round) {
        for (const packet of packets) await send(packet, show.port, "127.0.0.1");
        await show.frame();
    }
    for (let count = 0; count < 30000; ++count) await send(packets[count % 3], show.port, "127.0.0.1");

    await becomes(show, ({ z }) => {
        show.send("/saunter/speed", "f", "0"); // the system drops it while the flood fills the queue
        return near(z, 0, 0.05);
    });
    assert.equal(await show.interrupt(), 0);
    assert.equal(show.warnings.length, 3, show.warnings.join("\n"));
});

test("the cues of the manual's first show are all obeyed", async (t) => {
    const lines = [...readFileSync(process.env.MANUAL, "utf8").matchAll(/^oscsend \S+ \d+ ([^#\n]+)/gm)];
    assert.ok(lines.length >= 5);
    const show = await startShow(t);
    for (const [, message] of lines) show.send(...message.trim().split(" "));
    show.send("/saunter/speed", "i", "0");
    await becomes(show, ({ x, z }) => Math.hypot(x, z) < 0.05);
    await show.interrupt();
    assert.deepEqual(show.warnings, []);
});

test("an address that is not whole is refused by its flag", () => {
    for (const flag of ["--osc", "--vmc"]) {
        const { status, stderr } = spawnSync(process.env.SAUNTER, ["play", flag, "stage"], { encoding: "utf8" });
        assert.equal(status, 1);
        assert.match(stderr, new RegExp(`^${flag}: "stage" is not`));
    }
});
