import type { RunResult } from "../../api/types.js";

/** How the message of a run begins if the safeguards carried it. */
export const RESCUED = "Rescued: ";

export const isRescued = ({ message }: RunResult): boolean => message.startsWith(RESCUED);
