// From a configuration to the short attributes that an author would write.
import { type Config, type Display, type Fields, type Kinded, stringifyConfig } from "../ui/config/config.js";
import { isEqual } from "../ui/config/given.js";
import { parseFields, parseList } from "../ui/config/notation.js";

export type Attributes = Record<string, string>;

const given = (fields: object): [string, unknown][] =>
  Object.entries(fields).filter(([, value]) => value !== undefined);

/** The first of these texts that reads back as the value, or else its JSON. */
function shortest(value: object, read: (text: string) => unknown, write: (quote: string) => string): string {
  const readsBack = (text: string): boolean => {
    try {
      return isEqual(read(text), value);
    } catch {
      return false;
    }
  };
  return ["", "'"].map(write).find(readsBack) ?? stringifyConfig(value);
}

function writeFields(fields: object, quote: string): string {
  const written = (value: unknown): string =>
    typeof value === "string"
      ? quote + value + quote
      : typeof value === "object"
        ? stringifyConfig(value ?? {})
        : `${value}`;
  return given(fields)
    .map(([name, value]) => (value === true ? name : `${name}=${written(value)}`))
    .join(", ");
}

function writeKinded({ kind, ...options }: Kinded, quote: string): string {
  return given(options).length > 0 ? `${kind}(${writeFields(options, quote)})` : kind;
}

const fieldsText = (fields: Fields): string => shortest(fields, parseFields, (quote) => writeFields(fields, quote));

function kindedText(value: Kinded): string {
  const read = (text: string): unknown => (parseList(text).length === 1 ? parseList(text)[0] : undefined);
  return shortest(value, read, (quote) => writeKinded(value, quote));
}

/** A rule's plain constants stand among its options. */
function flattened({ parameters, ...method }: Kinded): Kinded {
  const isPlain = Object.values(parameters ?? {}).every((value) => typeof value === "number");
  return isPlain ? { ...method, ...(parameters as Fields) } : { ...method, parameters };
}

export function methodsText(methods: Kinded[]): string {
  const flat = methods.map(flattened);
  return shortest(flat, parseList, (quote) => flat.map((method) => writeKinded(method, quote)).join(" "));
}

function displayText(value: unknown): string | false {
  return value !== false && (value === true ? "" : [value].flat().join(" "));
}

/** To a ten-thousandth of its width, which is under a pixel. */
function rounded(view: readonly [number, number, number, number]): number[] {
  const decimals = 4 - Math.floor(Math.log10(Math.min(view[1] - view[0], view[3] - view[2])));
  return view.map((end) => Number(end.toFixed(Math.min(100, Math.max(0, decimals)))));
}

/** What has no attribute of its own goes into `config`. Steps are written apart. */
export function attributesOf(config: Config): Attributes {
  const { problem, methods, x0, seed, stop, study, defaults } = config;
  const { f, parameters, g, ...rest } = problem;
  const { table, ratings, arrays, steps: _, ...display } = (config.display ?? {}) as Display & { arrays?: object };
  const hidden = (table || ratings || arrays) && { table, ratings, arrays };
  const isOnlyFormula = f !== undefined && given(rest).length === 1;
  const attributes = {
    config: (defaults || hidden) && stringifyConfig({ defaults, display: hidden }),
    problem: !isOnlyFormula && kindedText(rest as Kinded),
    f,
    parameters: given(parameters ?? {}).length > 0 && fieldsText(parameters as Fields),
    g: g && kindedText(g as Kinded),
    x0: x0?.map((entry) => `${entry}`).join(" "),
    seed: seed?.toString(),
    methods: methodsText(methods),
    stop: given(stop ?? {}).length > 0 && fieldsText(stop as Fields),
    study: study && kindedText({ kind: "paired", ...study }),
    ...Object.fromEntries(
      given({ ...display, view: display.view && rounded(display.view) }).map(([name, value]) => [
        name.toLowerCase(),
        displayText(value),
      ]),
    ),
  };
  return Object.fromEntries(Object.entries(attributes).filter(([, text]) => typeof text === "string")) as Attributes;
}
