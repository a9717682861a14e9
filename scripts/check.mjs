// The quick check after an edit. It builds no WebAssembly. Any arguments choose Rust tests by a part of their name.
import { ensurePackages } from "./lib/packages.mjs";
import { run, say, tool } from "./lib/shell.mjs";
import { ensureLinters } from "./lib/toolchain.mjs";

await ensurePackages();
ensureLinters();

say("checking: formatting, Biome and the layers");
run("cargo", ["fmt", "--all", "--check"]);
tool("@biomejs/biome/bin/biome", ["ci", "--error-on-warnings"]);
run(process.execPath, ["--test", "--test-reporter=dot", "www/tests/node/layers.test.mjs"]);

say("checking: the crate's unit tests");
run("cargo", ["test", "--locked", "--quiet", "--features", "plot", "--lib", "--", ...process.argv.slice(2)]);
