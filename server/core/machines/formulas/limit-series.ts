import type { Check, Limit } from "./formulas";

/** Each limit is stored beside the measurements while its check applies, so that a trend shows it as it was. */
export const limitSeries = ({ channel, rule }: Check, { side, priority }: Limit): string =>
  `${channel}.${rule}.${side}.${priority}`;

/** The channel whose limit a series holds, and whose unit it has. Undefined for any other series. */
export const limitedChannel = (series: string): string | undefined =>
  /^(\w+)\.[\w-]+\.(?:above|below)\.(?:medium|high)$/.exec(series)?.[1];
