import { LONGEST_NAME, type Field } from "./decoder";

export type Getter = (json: unknown) => unknown;

/** An index in brackets, or a key up to the next dot or bracket that no backslash escapes. */
const STEP = /\[(\d+)\]|((?:\\.|[^.[\\])+)/gs;

/** Compiles `motor.speed`, `axes[0].rms` or `drive.main\.kw`. With no path there is nothing to get. */
export function getterOf(path: string | undefined): Getter {
  if (path === undefined) return () => undefined;
  const steps = stepsOf(path);
  if (steps.length === 1 && steps[0] === path) return (json) => member(json, path);
  return (json) => {
    const found = steps.reduce(member, json);
    // Tag names are full of dots, so a key that is the whole path needs no escapes.
    return found === undefined ? member(json, path) : found;
  };
}

/** Every plain value in some JSON, named by a path that `getterOf` reads. */
export function leavesOf(json: unknown, path = ""): Field[] {
  if (path.length > LONGEST_NAME) return [];
  if (typeof json !== "object" || json === null) return [{ name: path, value: json }];
  if (Array.isArray(json)) return json.flatMap((item, index) => leavesOf(item, `${path}[${index}]`));
  return Object.entries(json).flatMap(([key, item]: [string, unknown]) => {
    const step = key.replace(/[.[\\$]/g, "\\$&");
    if (path !== "") return leavesOf(item, `${path}.${step}`);
    const isPlain = typeof item !== "object" || item === null;
    const readsAsItIs = isPlain && step !== key && stepsOf(key).reduce(member, json) === undefined;
    return leavesOf(item, readsAsItIs ? key : step);
  });
}

function stepsOf(path: string): string[] {
  const steps = path.replace(/^\$(?=[.[])/, "").matchAll(STEP);
  return [...steps].map(([, index, key = ""]) => index ?? key.replace(/\\(.)/gs, "$1"));
}

function member(json: unknown, key: string): unknown {
  const isThere = typeof json === "object" && json !== null && Object.hasOwn(json, key);
  return isThere ? (json as Record<string, unknown>)[key] : undefined;
}
