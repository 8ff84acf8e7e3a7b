import { expect, test } from "vitest";
import { Throttle } from "../../server/access/throttle";

function door() {
  let now = 0;
  const throttle = new Throttle(() => now);
  /** The seconds to wait, or 0 if the try was taken. */
  const knock = (name, address, isRight = false) => {
    try {
      const { forgive } = throttle.count(name, address);
      if (isRight) forgive();
      return 0;
    } catch (error) {
      return error.waitSeconds;
    }
  };
  const repeat = (count, each) => Array.from({ length: count }, (_, index) => each(index));
  return { knock, repeat, wait: (seconds) => (now += seconds * 1e6) };
}

test("after five wrong tries each wait doubles, up to 15 minutes, and the user elsewhere is not held up", () => {
  const { knock, repeat, wait } = door();
  expect(repeat(5, () => knock("operator", "a"))).toEqual([0, 0, 0, 0, 0]);
  const waits = repeat(8, () => {
    const seconds = knock("operator", "a", true);
    wait(seconds);
    knock("operator", "a");
    return seconds;
  });
  expect(waits).toEqual([15, 30, 60, 120, 240, 480, 900, 900]);
  expect(knock("operator", "b", true)).toBe(0);
  wait(3600);
  expect(repeat(6, () => knock("operator", "a"))).toEqual([0, 0, 0, 0, 0, 15]);
});

test("one address cannot try many names, even between right tries, nor many addresses one name", () => {
  const { knock, repeat } = door();
  const names = repeat(31, (index) => knock("own", "a", true) + knock(`name ${index}`, "a"));
  expect(names.findIndex(Boolean)).toBe(30);
  expect(repeat(101, (index) => knock("admin", `address ${index}`)).findIndex(Boolean)).toBe(100);
});
