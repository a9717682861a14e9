import { build } from "./lib/bundle.mjs";
import { ensurePackages } from "./lib/packages.mjs";

await ensurePackages();
await build();
