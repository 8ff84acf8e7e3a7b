import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { RIG } from "../support/machines";
import { needsMounts } from "../support/needs";
import { whirlwatch } from "../support/processes";
import { scratchFolder } from "../support/scratch";
import { gateway, rows, serve } from "../support/server";

needsMounts();

const MEGABYTES = 16;

function smallDisk() {
  const folder = scratchFolder();
  execFileSync("mount", ["-t", "tmpfs", "-o", `size=${MEGABYTES}m`, "tmpfs", folder]);
  onTestFinished(() => void execFileSync("umount", ["--lazy", folder]));
  const filler = join(folder, "filler");
  return {
    data: join(folder, "data"),
    fill: () => expect(() => writeFileSync(filler, Buffer.alloc((MEGABYTES + 1) << 20))).toThrow("ENOSPC"),
    makeRoom: () => rmSync(filler),
  };
}

test.each(["none", "SIGTERM", "SIGKILL"])(
  "on a full disk a server starts, alarms, and stores once there is room (end of the run before: %s)",
  async (signal) => {
    const { data, fill, makeRoom } = smallDisk();
    const machines = scratchFolder({ "rig.yaml": RIG });
    if (signal !== "none") {
      await (await serve({ data, machines })).stop(signal);
      // SQLite removes it when the last program closes the records.
      if (signal === "SIGTERM") rmSync(join(data, "records.sqlite-shm"), { force: true });
    }
    writeFileSync(join(machines, "rig.yaml"), RIG.replace("Test rig", "Renamed"));
    fill();

    const server = await serve({ data, machines });
    const publish = await gateway(server.broker);
    const start = Date.now() - 10_000;
    await publish("rig", rows(start, 5, { speed: 97, feed: 200e3 }));
    await expect.poll(() => server.alarms("critical-speed")).toMatchObject([{ priority: "high" }]);
    await expect
      .poll(() => server.alarms("storage"))
      .toMatchObject([{ message: expect.stringContaining("disk is full") }]);
    expect((await server.get("/api/machines/rig")).name).toBe("Renamed");

    makeRoom();
    await publish("rig", rows(start + 5000, 5, { speed: 97, feed: 200e3 }));
    await expect.poll(() => server.stored("rig", "speed")).toMatchObject({ count: 10 });
    await expect
      .poll(async () => (await server.get("/api/status")).problems)
      .toEqual([expect.stringContaining("10 samples could not")]);
    await expect.poll(() => existsSync(join(data, "records.sqlite-shm"))).toBe(true);
    expect(await whirlwatch("user", "list", "--data", data)).toMatchObject({ status: 0 });
    expect(await server.stop()).toBe(0);

    const after = await serve(server);
    expect(await after.alarms("critical-speed")).toMatchObject([{ priority: "high" }]);
    expect((await after.get("/api/machines/rig/versions"))[0].text).toContain("Renamed");
    expect(readdirSync(data).filter((name) => /\.(new|probe)$/.test(name))).toEqual([]);
  },
);
