// The named constants of a formula or a rule, as sliders.
import type { Names } from "../../generated/records.js";
import { isArray, type Param } from "../config/catalog.js";
import type { Config, Fields } from "../config/config.js";
import type { Session } from "../runs/session.js";
import type { Context } from "./context.js";
import { fields } from "./fields.js";

type Constant = number | { value: number; min?: number; max?: number };
export type Constants = Record<string, Constant>;
type Ends = [number, number];

/** Where the author gives none, the ends follow from the first value, and stay while it is between them. */
function endsOf({ ui }: Context, name: string, constant: Constant): Ends {
  const { value, min, max } =
    typeof constant === "number" ? { value: constant, min: undefined, max: undefined } : constant;
  const known = ui.sliderEnds.get(name);
  const reach = 5 * (Math.abs(value) || 1);
  const ends: Ends = known && known[0] <= value && value <= known[1] ? known : [value > 0 ? 0 : -reach, reach];
  ui.sliderEnds.set(name, ends);
  return [min ?? ends[0], max ?? ends[1]];
}

/** `set` says whether the new constants were accepted. Emptying a field takes its constant away. */
export function constantFields(
  context: Context,
  constants: Constants = {},
  set: (constants: Constants) => boolean,
  only?: { name: string; prefix: string; ends?: Ends },
): unknown[] {
  return Object.entries(constants).flatMap(([name, constant]) => {
    if (isArray(constant) || (only && name !== only.name)) return [];
    const accepts = { type: "number", default: null, range: { slider: only?.ends ?? endsOf(context, name, constant) } };
    const change = ({ [name]: value }: Fields): boolean => {
      const { [name]: _, ...others } = constants;
      if (value === undefined) return set(others);
      return set({ ...constants, [name]: (typeof constant === "number" ? value : { ...constant, value }) as Constant });
    };
    const value = typeof constant === "number" ? constant : constant.value;
    return fields(
      [{ name, label: (only?.prefix ?? "") + name, help: "", accepts } as Param],
      { [name]: value },
      change,
    );
  });
}

/** A formula or a rule, as it is being typed. */
interface Typing {
  text: string;
  constants: Constants | undefined;
  /** The method whose rule it is. */
  lane?: number;
  notation: unknown;
  namesWith(constants: Constants): Names;
  configWith(constants: Constants): Config;
}

/** The notation chosen for the text in a field. Like that text, it stays when it is refused. */
export function chosenNotation({ error, config }: Session, lane?: number): unknown {
  const isRefused = error?.text !== undefined && error.lane === lane;
  return (isRefused ? error : lane === undefined ? config.problem : config.methods[lane])?.notation;
}

/** A refusal keeps the text, to mark its fault, and offers to make constants of any unknown letters. */
export function attemptText(session: Session, typing: Typing): void {
  const { text, constants = {}, lane, notation } = typing;
  if (session.attempt(() => typing.configWith(constants)) || !session.error) return;
  const { unknown } = typing.namesWith(constants);
  const added = Object.fromEntries(unknown.map((name) => [name, 1]));
  const offer = {
    label: `Add ${unknown.length > 1 ? "sliders" : "a slider"} for ${unknown.join(", ")}`,
    accept: () => attemptText(session, { ...typing, constants: { ...constants, ...added } }),
  };
  Object.assign(session.error, { text, lane, notation, offer: unknown.length > 0 ? offer : undefined });
}
