import Tinypool from "tinypool";
import { InputError } from "../../lib/errors";
import { packagePath } from "../../lib/paths";
import { packed, type Observation } from "./observations";
import type { Survey } from "./survey";
import type { TapTest } from "./tap-test";
import type { Answer } from "./worker";

const IDLE_MS = 60_000;

/** Does its sums on a thread that no alarm waits for, and that runs only while it is needed. `text` is a machine file. */
export class CalibrationThread {
  private readonly pool = new Tinypool({
    filename: packagePath("dist/calibration-worker.js"),
    minThreads: 0,
    maxThreads: 1,
    idleTimeout: IDLE_MS,
  });

  survey(text: string, observations: Observation[]): Promise<Survey> {
    return this.run("survey", text, packed(observations));
  }

  tapTest(text: string, wav: Buffer): Promise<TapTest> {
    return this.run("tapTest", text, wav);
  }

  stop(): Promise<void> {
    return this.pool.destroy();
  }

  private async run<Result>(name: string, text: string, data: ArrayBufferView): Promise<Result> {
    const answer = (await this.pool.run({ text, data }, { name })) as Answer<Result>;
    if ("refusal" in answer) throw new InputError(answer.refusal);
    return answer.result;
  }
}
