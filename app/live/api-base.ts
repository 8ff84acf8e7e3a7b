import { createContext, use } from "react";

const LIVE_BASE = "/api";

export const ApiBaseContext = createContext(LIVE_BASE);

/** Where the machine page's parts ask for data: "/api", or a replay's own routes below it. */
export const useApiBase = (): string => use(ApiBaseContext);

/** A part that acts on the real machine, or that only has live data, stays out of a replay. */
export const useIsReplay = (): boolean => useApiBase() !== LIVE_BASE;
