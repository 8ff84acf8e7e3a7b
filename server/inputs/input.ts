import type { Logger } from "pino";
import type { Machine } from "../core/machines/kinds";
import type { Clock } from "../lib/time";
import type { Dispatcher } from "./dispatcher";
import type { Rejections } from "./rejections";

/** What every input is started with. It also gets an `OnStop`, to say how it stops. */
export interface InputParts {
  /** Those whose data it is to bring in. */
  machines: () => Machine[];
  dispatcher: Dispatcher;
  rejections: Rejections;
  clock: Clock;
  log: Logger;
}

/** One way in for live data. */
export interface Input {
  /** How many it has received. */
  readonly messages: number;
  /** Why no data can arrive, if none can. */
  readonly problem: string | undefined;
  /** Why some may not. */
  readonly warnings: string[];
  /** The machines have changed. */
  reconfigure: () => void;
}
