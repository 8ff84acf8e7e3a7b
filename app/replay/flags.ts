/** How to read a recording, as the flags of `check` say it. Of two `column` entries for one channel, the last counts. */
export type Flags = Record<string, string | string[]>;

export interface Setting {
  option: string;
  value: string;
}

export function flagsOf(settings: Setting[]): Flags {
  return {
    ...Object.fromEntries(settings.map(({ option, value }) => [option, value])),
    column: settings.filter(({ option }) => option === "column").map(({ value }) => value),
  };
}

/** Reads a column, by its number or heading, as a channel. */
export const columnSetting = (channel: string, column: string | number, unit = ""): Setting => ({
  option: "column",
  value: `${channel}=${column}${unit && `:${unit}`}`,
});
