import { MAX_BYTES } from "../generated/options.js";

export function checkSize(bytes: number, what: string): void {
  if (bytes > MAX_BYTES) throw new Error(`${what} more than ${MAX_BYTES / 1e6} MB, which is the limit.`);
}
