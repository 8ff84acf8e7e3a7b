import { createContext, use } from "react";

export const ReplayContext = createContext<string | undefined>(undefined);

/** The id of the replay that the machine page's parts ask for their data. Undefined where they show the live machine. */
export const useReplay = (): string | undefined => use(ReplayContext);

/** A part that acts on the real machine, or that only has live data, stays out of a replay. */
export const useIsReplay = (): boolean => useReplay() !== undefined;
