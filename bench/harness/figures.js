import { cpus } from "node:os";

export const percentile = (values, share) =>
  values.toSorted((a, b) => a - b)[Math.max(0, Math.ceil(share * values.length) - 1)];

export const rounded = (value) => Number(value.toPrecision(3));

export const spreadOf = (values) => ({
  median: rounded(percentile(values, 0.5)),
  min: rounded(Math.min(...values)),
  max: rounded(Math.max(...values)),
});

export const showSpread = ({ median, min, max }) => `${median} (${min} to ${max})`;

export const hardware = () => `${cpus().length} cores of ${cpus()[0].model.trim()}, Node ${process.version}`;
