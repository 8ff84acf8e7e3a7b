#!/usr/bin/env node
import { CommanderError } from "commander";
import { codeOf, InputError } from "../lib/errors";
import { createProgram } from "./program";

const BAD_INPUT = 2;

// `whirlwatch check … | head` closes the pipe early, which is no fault.
process.stdout.on("error", (error) => {
  if (codeOf(error) !== "EPIPE") throw error;
});

try {
  await createProgram().parseAsync();
} catch (error) {
  // Commander has already said what is wrong.
  if (error instanceof CommanderError) process.exitCode = error.exitCode && BAD_INPUT;
  else if (error instanceof InputError) {
    console.error(`error: ${error.message}`);
    process.exitCode = BAD_INPUT;
  } else throw error;
}
