import { expect, test } from "vitest";
import { openDestination } from "../../server/services/imports/destination";
import { serveInside } from "../support/inner-server";
import { scratchFolder } from "../support/scratch";

test("by default a server deletes nothing; with a retention, samples go and their summary stays", async () => {
  const data = scratchFolder();
  const time = Date.UTC(2020, 0) * 1000;
  const destination = await openDestination({ data });
  await destination.write([1, 3].map((speed) => ({ machine: "pump", time: time + speed * 1e6, values: { speed } })));
  await destination.close();
  const machines = scratchFolder({ "pump.yaml": "id: pump\nkind: generic\n" });
  const period = "channel=speed&from=2020-01-01T00:00:00Z&to=2020-01-01T00:01:00Z";

  for (const [flags, counts] of [
    [{}, [1, 1]],
    [{ rawRetention: "1y" }, [2]],
    [{ rawRetention: "1y", rollupRetention: "2y" }, []],
  ]) {
    const { url, stop } = await serveInside({ data, machines, ...flags });
    const read = async () => (await (await fetch(`${url}/api/machines/pump/series?${period}`)).json()).points;
    await expect.poll(async () => (await read()).map(({ count }) => count)).toEqual(counts);
    await stop();
  }
  await expect(serveInside({ rollupRetention: "1y" })).rejects.toThrow("needs a --raw-retention");
});
