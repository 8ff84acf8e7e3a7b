import { readFileSync } from "node:fs";
import { machineOf } from "./machines";

export const exampleMachine = (id) => machineOf(readFileSync(`examples/machines/${id}.yaml`, "utf8"));
