import { machineJsonSchema } from "../core/machines/json-schema";
import { printJson } from "./text";

export function printSchema(): void {
  printJson(machineJsonSchema());
}
