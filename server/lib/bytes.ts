const UNITS = { TB: 1e12, GB: 1e9, MB: 1e6 };

/** To two figures, such as `1.2 GB`. */
export function showBytes(bytes: number): string {
  const [unit, size] = Object.entries(UNITS).find(([, each]) => bytes >= each) ?? ["kB", 1e3];
  return `${Number((bytes / size).toPrecision(2))} ${unit}`;
}
