import { eigenpairs } from "../../server/core/physics/eigen";
import { radiiOf } from "../../server/core/physics/saw/blade";
import { plateOf } from "../../server/core/physics/saw/plate";
import { heatStress } from "../../server/core/physics/saw/stress";
import { seeded } from "./random";

/**
 * The tones of a blade that was rolled along one ring, `along` of the way from collar to rim, until its third mode
 * gained `gain` in stiffness. `first` is by nodal diameters, and `others` have a nodal circle.
 */
export function rolled(blade, { along, gain }) {
  const [plate, radii] = [plateOf(blade), radiiOf(blade)];
  const ring = radii[0] + along * (radii.at(-1) - radii[0]);
  const rise = radii.map((r) => Math.exp(-(((r - ring) / (0.02 * blade.diameter)) ** 2)));
  let total = 0;
  const moment = radii.map((r, index) => (total += rise[index] * r * (radii[1] - radii[0])));
  const rolling = plate.membrane(heatStress(blade, { rise, moment }));
  const squares = (n, stretch) =>
    eigenpairs(rolling(n).mul(stretch).add(plate.bending(n)), plate.mass).map(({ value }) => value);
  const stretch = (gain * squares(3, 0)[0]) / (squares(3, 1)[0] - squares(3, 0)[0]);
  const hertz = Array.from({ length: 9 }, (_, n) =>
    squares(n, stretch).map((value) => Math.sqrt(value) / (2 * Math.PI)),
  );
  return { first: hertz.map(([lowest]) => lowest), others: hertz.map(([, second]) => second) };
}

/** A simulated microphone's 16-bit WAV: taps that ring at these tones, over noise and mains hum. */
export function tapped(tones, { taps = [0.5], seconds = 3, rate = 8000, random = seeded() } = {}) {
  const rings = tones.map((hertz) => ({
    omega: 2 * Math.PI * hertz,
    size: (0.2 + random()) / 25,
    damping: 0.001 + 0.002 * random(),
  }));
  const frames = seconds * rate;
  const wav = Buffer.alloc(44 + 2 * frames);
  wav.write("RIFF\0\0\0\0WAVEfmt \x10\0\0\0\x01\0\x01\0\0\0\0\0\0\0\0\0\x02\0\x10\0data", "latin1");
  for (const [offset, value] of [
    [4, wav.length - 8],
    [24, rate],
    [28, 2 * rate],
    [40, 2 * frames],
  ])
    wav.writeUInt32LE(value, offset);
  for (let frame = 0; frame < frames; frame++) {
    const time = frame / rate;
    let sound = 0.004 * (random() - 0.5) + 0.003 * Math.sin(2 * Math.PI * 50 * time);
    for (const since of taps.map((tap) => time - tap).filter((since) => since >= 0)) {
      for (const { omega, size, damping } of rings)
        sound += size * Math.exp(-damping * omega * since) * Math.sin(omega * since);
    }
    wav.writeInt16LE(Math.round(32767 * Math.max(-1, Math.min(1, sound))), 44 + 2 * frame);
  }
  return wav;
}
