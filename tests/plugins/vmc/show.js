// A running `saunter play`, with liblo's tools on both sides of it.
import { execFileSync, spawn } from "node:child_process";
import { createSocket } from "node:dgram";
import { on, once } from "node:events";
import { createInterface } from "node:readline";

const PATIENCE_MS = 300_000;

async function freePort() {
    const socket = createSocket("udp4").bind(0, "127.0.0.1");
    await once(socket, "listening");
    const { port } = socket.address();
    socket.close();
    return port;
}

/** Each frame that oscdump hears whole, as its number and its bones' seven numbers by name. */
async function* framesIn(lines) {
    let bones = new Map();
    let last = NaN;
    for await (const [line] of lines) {
        const [, address, , ...values] = line.split(" ");
        if (address.endsWith("/Pos")) bones.set(JSON.parse(values[0]), values.slice(1).map(Number));
        if (address !== "/VMC/Ext/T") continue;
        // A busy machine may lose datagrams, and then these bones may be of two frames.
        const number = Math.round(60 * Number(values[0]));
        if (number === last + 1 && bones.has("root") && bones.has("Hips")) yield { number, bones };
        bones = new Map();
        last = number;
    }
}

/** It ends with the test. */
export async function startShow(test, ...options) {
    const vmc = await freePort();
    const signal = AbortSignal.timeout(PATIENCE_MS);
    const dump = spawn("oscdump", ["-L", vmc]);
    const frames = framesIn(on(createInterface(dump.stdout), "line", { signal }));
    const player = spawn(process.env.SAUNTER, ["play", ...options, "--osc", "0", "--vmc", `127.0.0.1:${vmc}`]);
    const closed = once(player, "close");
    test.after(() => [player, dump].forEach((child) => child.kill()));
    const warnings = [];
    createInterface(player.stderr).on("line", (line) => warnings.push(line));
    const [greeting] = await Promise.race([once(createInterface(player.stdout), "line", { signal }), closed]);
    const port = /^Listening for OSC on 127\.0\.0\.1:(\d+)$/.exec(greeting)?.[1];
    if (!port) throw new Error(`saunter play did not start: ${greeting} ${warnings}`);

    return {
        port: Number(port),
        warnings,
        send: (...message) => execFileSync("oscsend", ["127.0.0.1", port, ...message]),
        /** The next frame of which `holds` is true. */
        async frame(holds = () => true) {
            for (;;) {
                const { value } = await frames.next();
                if (holds(value)) return value;
            }
        },
        /** Gives its exit code. */
        async interrupt() {
            player.kill("SIGINT");
            return (await closed)[0];
        },
    };
}
