// The one compiled module that every figure on a page, and every worker, shares.
import { compile } from "../api/compile.js";
import instantiate from "../generated/playground/core.js";
import { packed } from "../generated/playground/packed.js";

let loading: Promise<WebAssembly.Module> | undefined;

async function load(): Promise<WebAssembly.Module> {
  try {
    const module = await compile(packed);
    await instantiate({ module_or_path: module });
    return module;
  } catch (cause) {
    throw new Error(
      "This figure needs WebAssembly with SIMD, which is blocked or missing here. " +
        "A content security policy must allow script-src 'wasm-unsafe-eval'.",
      { cause },
    );
  }
}

export function engine(): Promise<WebAssembly.Module> {
  loading ??= load();
  return loading;
}
