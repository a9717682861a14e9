import type { InputError } from "../../api/types.js";

/** An error as the figure shows it. */
export interface Refusal extends InputError {
  /** The path of the option at fault. */
  option?: string;
  /** The formula or rule that was refused, and the method whose rule it is. */
  text?: string;
  lane?: number;
  /** The notation that was chosen for that text. */
  notation?: unknown;
  /** Whether the configuration that it refuses is held, with no runs. */
  isHeld?: boolean;
  /** A way on, for the reader to take. */
  offer?: { label: string; accept(): void };
}
