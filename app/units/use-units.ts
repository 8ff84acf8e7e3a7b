import { UNIT_SYSTEMS, type Units } from "../../server/shared/unit-systems";
import { usePreference } from "../preferences/use-preference";

type System = keyof typeof UNIT_SYSTEMS;

export const useUnitSystem = (): [System, (system: System) => void] => usePreference("units", ["metric", "us"]);

/** Every number on a screen, and every message from the server, goes through this. */
export const useUnits = (): Units => UNIT_SYSTEMS[useUnitSystem()[0]];
