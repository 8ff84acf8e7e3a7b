import { useSyncExternalStore } from "react";

const listeners = new Set<() => void>();
/** Keeps a choice for as long as the page lives, where the browser refuses to store it. */
const unstored = new Map<string, string>();

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  window.addEventListener("storage", listener);
  return () => {
    listeners.delete(listener);
    window.removeEventListener("storage", listener);
  };
}

function read(key: string): string | null {
  try {
    return unstored.get(key) ?? localStorage.getItem(key);
  } catch {
    return null;
  }
}

function write(key: string, value: string): void {
  try {
    localStorage.setItem(key, value);
  } catch {
    unstored.set(key, value);
  }
  for (const listener of listeners) listener();
}

/** A choice that this browser remembers, and that all its tabs share. The first of `choices` is the default. */
export function usePreference<const Choice extends string>(
  name: string,
  choices: readonly [Choice, ...Choice[]],
): [Choice, (choice: Choice) => void] {
  const key = `whirlwatch.${name}`;
  const stored = useSyncExternalStore(
    subscribe,
    () => read(key),
    () => null,
  );
  return [choices.find((choice) => choice === stored) ?? choices[0], (choice) => write(key, choice)];
}
