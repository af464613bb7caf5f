/* global process, URL */
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname } from "node:path";
import { chromium } from "playwright-core";

const TYPES = { ".html": "text/html", ".js": "text/javascript" };

/** Serves this folder, and `others` by path, as any static host would. */
export async function serve(others = {}) {
    const server = createServer(async (request, response) => {
        const path = new URL(request.url, "http://localhost").pathname;
        const bytes = await readFile(others[path] ?? `.${path}`).catch(() => null);
        response.writeHead(bytes ? 200 : 404, { "content-type": TYPES[extname(path)] ?? "application/octet-stream" });
        response.end(bytes);
    });
    await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
    server.unref();
    return `http://127.0.0.1:${server.address().port}`;
}

/** The page's uncaught errors are gathered in `errors`. */
export async function openBrowser(viewport) {
    // With no GPU, WebGL needs the software renderer.
    const args = ["--disable-quic", "--enable-unsafe-swiftshader"];
    const browser = await chromium.launch({ executablePath: process.env.CHROMIUM, args });
    const page = await browser.newPage({ viewport });
    page.setDefaultTimeout(90_000);
    const errors = [];
    page.on("pageerror", (error) => errors.push(error.message));
    return { browser, page, errors };
}
