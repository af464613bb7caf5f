// Usage: node validate.js FILE.glb. Fails on any error or warning from Khronos's validator.
const fs = require("fs");
const validator = require("gltf-validator");

validator.validateBytes(new Uint8Array(fs.readFileSync(process.argv[2])), { maxIssues: 20 }).then(({ issues }) => {
    const faults = issues.messages.filter((message) => message.severity <= 1);
    for (const fault of faults) console.error(`${fault.pointer}: ${fault.code}: ${fault.message}`);
    process.exitCode = issues.numErrors + issues.numWarnings > 0 ? 1 : 0;
});
