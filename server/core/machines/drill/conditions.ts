import type { FeedSpectrum } from "../../physics/drill/pulsation";
import type { Metres, Newtons, RadiansPerSecond } from "../../physics/si";
import type { Pulsation } from "../quantities";
import type { RodString } from "./rod-string";

/** What a string's limits depend on, besides speed and feed. */
export interface Conditions {
  string: RodString;
  /** The bit's. It makes no difference without a deck. */
  depth: Metres;
  /** The compression that the torque adds. */
  torqueLoad: Newtons;
  /** It serves wherever the feed signal cannot show a pulse. */
  pulsation: Pulsation;
  /** Absent with no hammer, or while it is not striking. */
  hammerRate?: RadiansPerSecond;
  /** What the feed signal shows, and the speed at which it showed that. */
  measured?: { spectrum: FeedSpectrum; speed: RadiansPerSecond };
}
