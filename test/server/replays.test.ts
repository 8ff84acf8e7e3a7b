import { readdirSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { expect, test } from "vitest";
import { serveInside } from "../support/inner-server";
import { RIG } from "../support/machines";
import { scratchFolder } from "../support/scratch";

/** A minute at 9 % below the critical speed, with no dates. */
const CSV = ["seconds,speed (rpm),feed (kN)", ...Array.from({ length: 60 }, (_, second) => `${second},88,200`)].join(
  "\n",
);

function clientOf({ url }) {
  async function call(method, path, body) {
    const type = typeof body === "string" ? "application/octet-stream" : "application/json";
    const content = body !== undefined && {
      headers: { "content-type": type },
      body: typeof body === "string" ? body : JSON.stringify(body),
    };
    const answer = await fetch(`${url}/api/${path}`, { method, ...content });
    return { status: answer.status, ...(answer.status !== 204 && (await answer.json())) };
  }
  async function run(path, body) {
    const { id } = await call("POST", path, body);
    await expect.poll(async () => (await call("GET", `${path}/${id}`)).state).toMatch(/ready|failed/);
    return call("GET", `${path}/${id}`);
  }
  return { call, run };
}

const refusal = (status, words) => ({ status, error: expect.stringContaining(words) });

test(
  "a server with no machines replays each example, and says why it cannot replay other things",
  { timeout: 300_000 },
  async () => {
    const server = await serveInside();
    const { call, run } = clientOf(server);
    const { recordings } = await call("GET", "recordings");
    expect(recordings.map(({ name }) => name)).toContain("simulated-hole.csv");
    for (const { id, machine } of recordings) {
      const { state, result } = await run("replays", { machine, source: { recording: id } });
      expect(state).toBe("ready");
      if (id === "example:simulated-hole.csv")
        expect(result.alarms).toContainEqual(
          expect.objectContaining({ rule: "critical-speed", peakPriority: "medium" }),
        );
    }

    const machine = "example:rig-1";
    const replayText = async (text, flags) => {
      const { id } = await call("POST", "recordings?name=mine.csv", text);
      return run("replays", { machine, source: { recording: id, flags } });
    };
    const unitless = CSV.replace("feed (kN)", "feed");
    const { doubts } = await replayText(unitless);
    expect(doubts.filter(({ stops }) => stops)).toMatchObject([{ question: "The column feed has no unit." }]);
    expect(await replayText(unitless, { column: ["feed=3:kN"] })).toMatchObject({ state: "ready" });
    expect(await replayText("\0\0\0\u0001")).toMatchObject({
      state: "failed",
      error: expect.stringContaining("mine.csv"),
    });
    const source = { history: "rig", from: "2026-01-01", to: "2026-01-02" };
    expect(await run("replays", { machine, source })).toMatchObject({
      error: "the history of rig has no data in that time",
    });

    expect(await call("POST", "replays", { machine, source: { recording: "../records.sqlite" } })).toEqual(
      refusal(404, "recording"),
    );
    expect(await call("POST", "replays", { machine: "rig", source })).toEqual(refusal(404, "no machine"));
    expect(await call("DELETE", `recordings/${recordings[0].id}`)).toEqual(refusal(409, "example"));
    expect(await call("POST", "recordings?name=a.json", { rows: [] })).toEqual(refusal(415, "octet-stream"));
  },
);

test("an upload over 2 GiB is refused before it is sent, and one that is cut short leaves nothing", async () => {
  const server = await serveInside();
  const begin = (bytes) => {
    const headers = { "content-type": "application/octet-stream", "content-length": bytes };
    const sending = request(`${server.url}/api/recordings?name=big.csv`, { method: "POST", headers }).on(
      "error",
      () => {},
    );
    sending.write(CSV);
    return sending;
  };
  const answer = await new Promise((resolve) => begin(2 ** 31 + 1).on("response", resolve));
  expect([answer.statusCode, String(await answer.toArray())]).toEqual([413, expect.stringContaining("at most 2 GiB")]);

  const files = () => readdirSync(join(server.data, "replay-scratch"));
  const cut = begin(1e6);
  await expect.poll(files).toHaveLength(1);
  cut.destroy();
  await expect.poll(files).toEqual([]);
});

test("a back-test gives the alarms of the saved machine and of the edited one, and saves nothing", async () => {
  const { call, run } = clientOf(await serveInside({ machines: scratchFolder({ "rig.yaml": RIG }) }));
  const source = {
    recording: (await call("POST", "recordings?name=hole.csv", CSV)).id,
    undatedStart: "2026-01-05T00:00Z",
  };
  const raised = ({ alarms }) => alarms.filter(({ rule }) => rule === "critical-speed").map(({ raisedAt }) => raisedAt);

  const { before, after } = (await run("back-tests", { text: `${RIG}alarms: { raiseAfter: 30 s }\n`, source })).result;
  expect([raised(before), raised(after)]).toEqual([["2026-01-05T00:00:02.000Z"], ["2026-01-05T00:00:30.000Z"]]);
  expect(await call("GET", "machines/rig/file")).toMatchObject({ text: RIG, version: 1 });

  expect((await run("back-tests", { text: RIG.replace("id: rig", "id: new"), source })).result.before).toBeNull();
  expect(await call("POST", "back-tests", { text: RIG.replace("8 m", "8"), source })).toEqual(
    refusal(400, "string.rod.length"),
  );
});
