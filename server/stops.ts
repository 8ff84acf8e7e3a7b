export type Stop = () => unknown;

/** Takes a part's way to stop. Parts stop in the reverse of the order in which they started. */
export type OnStop = (stop: Stop) => void;
