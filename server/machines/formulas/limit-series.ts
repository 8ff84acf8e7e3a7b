import type { Check, Limit } from "./formulas";

/** Each limit is stored beside the measurements while its check applies, so that a trend shows it as it was. */
export const limitSeries = ({ rule }: Check, { side, priority }: Limit): string => `${rule}.${side}.${priority}`;
