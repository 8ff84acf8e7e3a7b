import { useSearchParams } from "next/navigation";

/** A key set to "" or undefined is dropped. With "push", the browser's Back button undoes the change. */
type Change = (changes: Record<string, string | undefined>, how?: "push" | "replace") => void;

const change: Change = (changes, how = "push") => {
  const query = new URLSearchParams(location.search);
  for (const [key, value] of Object.entries(changes)) {
    if (value) query.set(key, value);
    else query.delete(key);
  }
  const address = query.size === 0 ? location.pathname : `?${query.toString().replaceAll("%3A", ":")}`;
  history[`${how}State`](null, "", address);
};

/** A view that lives in the page's address, so that it can be bookmarked and sent. It needs a `Suspense` above it. */
export const useAddress = (): [URLSearchParams, Change] => [useSearchParams(), change];
