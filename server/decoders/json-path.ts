import type { Field } from "./decoder";

export type Getter = (json: unknown) => unknown;

/** Compiles `motor.speed`, `axes[0].rms` or `PLC\.Speed`. With no path there is nothing to get. */
export function getterOf(path: string | undefined): Getter {
  if (path === undefined) return () => undefined;
  const steps = path
    .replace(/^\$(\.|(?=\[))/, "")
    .replace(/^\[(\d+)\]/, "$1")
    .replace(/(?<!\\)\[(\d+)\]/g, ".$1")
    .split(/(?<!\\)\./)
    .map((step) => step.replace(/\\([.[])/g, "$1"));
  if (steps.length === 1 && steps[0] === path) return (json) => member(json, path);
  // Tag names are full of dots, so a key that is the whole path needs no escapes.
  return (json) => {
    const whole = member(json, path);
    return whole === undefined ? steps.reduce(member, json) : whole;
  };
}

/** Every plain value in some JSON, named by a path that `getterOf` reads. */
export function leavesOf(json: unknown, path = ""): Field[] {
  if (typeof json !== "object" || json === null) return [{ name: path, value: json }];
  if (Array.isArray(json)) return json.flatMap((item, index) => leavesOf(item, `${path}[${index}]`));
  return Object.entries(json).flatMap(([key, item]) => {
    const isWholePath = path === "" && (typeof item !== "object" || item === null);
    const step = isWholePath ? key : key.replace(/[.[]/g, "\\$&");
    return leavesOf(item, path === "" ? step : `${path}.${step}`);
  });
}

function member(json: unknown, key: string): unknown {
  const isThere = typeof json === "object" && json !== null && Object.hasOwn(json, key);
  return isThere ? (json as Record<string, unknown>)[key] : undefined;
}
