import { machineJsonSchema } from "../machines/json-schema";
import { printJson } from "./text";

export function printSchema(): void {
  printJson(machineJsonSchema());
}
