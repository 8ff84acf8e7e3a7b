import { withoutCredentials } from "../../../lib/network";
import type { InfluxSettings } from "./versions";

/** Fit for a log or a screen. */
export const influxPlace = ({ database, url }: InfluxSettings): string => `${database} at ${withoutCredentials(url)}`;
