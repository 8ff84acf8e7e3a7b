import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { surfaceCache } from "../../server/core/machines/surfaces";
import { SurfaceQueue } from "../../server/runtime/threads/surface-queue";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

/** Two threads, whose builds end only when the test says. A string is known by its length in metres. */
function queueOfTwo() {
  const running = new Map();
  const lane = {
    threads: 1,
    build: ({ order }, signal) =>
      new Promise((resolve, reject) => {
        running.set(order.beam.length, resolve);
        signal.addEventListener("abort", () => running.delete(order.beam.length) && reject(new Error("aborted")));
      }),
  };
  const queue = new SurfaceQueue({ quick: lane, slow: lane });
  return {
    queue,
    ask(length, urgency = "live", from = queue.surfaces) {
      const wanted = new AbortController();
      const surface = from("drill", { beam: { length }, reach: 1 }, { urgency, signal: wanted.signal });
      surface.catch?.(() => {});
      return { surface, drop: () => wanted.abort() };
    },
    async running(afterMs = 0) {
      await vi.advanceTimersByTimeAsync(afterMs + 1);
      return [...running.keys()];
    },
    finish(length) {
      running.get(length)({ length });
      running.delete(length);
    },
  };
}

test("deep strings leave a thread for an ordinary one, and are built shortest first", async () => {
  const pool = queueOfTwo();
  for (const length of [300, 270, 290]) pool.ask(length);
  expect(await pool.running()).toEqual([270]);
  pool.ask(16);
  expect(await pool.running()).toEqual([270, 16]);
  pool.finish(270);
  expect(await pool.running()).toEqual([16, 290]);
});

test("a live machine comes before a next rod, and waits for no replay", async () => {
  const pool = queueOfTwo();
  for (const length of [10, 11]) pool.ask(length, "live", pool.queue.background);
  pool.ask(12, "ahead");
  pool.ask(13);
  expect(await pool.running()).toEqual([13, 10]);

  // What the replay has asked for is now wanted live too.
  pool.ask(11);
  pool.finish(13);
  expect(await pool.running()).toEqual([10, 11]);
  pool.finish(11);
  expect(await pool.running()).toEqual([10, 12]);
});

test("a build is shared, and is dropped only when nobody wants it", async () => {
  const pool = queueOfTwo();
  const [first, second] = [pool.ask(100), pool.ask(100)];
  for (let length = 101; length < 500; length++) pool.ask(length).drop();
  expect([await pool.running(), pool.queue.size]).toEqual([[100], 1]);

  first.drop();
  expect(await pool.running(5000)).toEqual([100]);
  second.drop();
  expect([await pool.running(5000), pool.queue.size]).toEqual([[], 0]);
  await expect(second.surface).rejects.toThrow("no longer wanted");
});

test("what has been built is given at once", async () => {
  const pool = queueOfTwo();
  const { surface } = pool.ask(16);
  await pool.running();
  pool.finish(16);
  expect(pool.ask(16).surface).toBeInstanceOf(Promise);
  expect(await surface).toBe(pool.ask(16).surface);
});

test("the cache is bounded in bytes", () => {
  const cache = surfaceCache(100_000);
  for (let key = 0; key < 100; key++) cache.set(String(key), { modes: new Float64Array(1200) });
  expect(cache.size).toBe(10);
});
