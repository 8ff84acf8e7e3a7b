import { useState, type ReactNode } from "react";
import type { MachineView, SpectrumJson, TraceChoice } from "../../server/shared/api/types";
import { showDuration } from "../../server/shared/display";
import { Button } from "../controls/button";
import { Choice } from "../controls/choice";
import { Failure } from "../controls/failure";
import { Checkbox } from "../controls/field";
import { showMoment } from "../frame/time";
import { useAddress } from "../frame/use-address";
import { Refused, request } from "../live/request";
import { useNewest } from "../live/use-newest";
import { CURSOR_GROUPS } from "./cursor-marks";
import { CursorTable } from "./cursor-table";
import { fittingSpan, showHertz, spansOf, type Cursor } from "./scales";
import { SpectrumChart } from "./spectrum-chart";
import { Waterfall } from "./waterfall";

const KINDS: Record<TraceChoice["kind"], string> = {
  velocity: "Velocity",
  acceleration: "Acceleration",
  envelope: "Envelope",
};
const REFRESH_MS = 2000;
/** Longer than the longest wait between two live spectra. */
const OLD_AFTER_SECONDS = 15;

/** Null where the machine has none. */
const loadSpectrum = ({
  spectrumOf,
  ...query
}: TraceChoice & { spectrumOf: string; at?: string }): Promise<SpectrumJson | null> =>
  request("GET /api/machines/{id}/spectrum", { path: { id: spectrumOf }, query }).catch((error: unknown) => {
    if (error instanceof Refused && error.status === 404) return null;
    throw error;
  });

/** A spectrum over its waterfall. The address holds `kind`, and `at` for a spectrum of the past. */
export function Spectra({ machine, now }: { machine: MachineView; now: number }): ReactNode {
  const [address, change] = useAddress();
  const kind = (Object.keys(KINDS) as TraceChoice["kind"][]).find((name) => name === address.get("kind")) ?? "velocity";
  const at = address.get("at") ?? undefined;
  const [axis, chooseAxis] = useState<TraceChoice["axis"]>("x");
  const [span, chooseSpan] = useState<string>();
  const [switched, setSwitched] = useState<Partial<Record<Cursor["group"], boolean>>>({});

  const { data: spectrum, error } = useNewest(
    { spectrumOf: machine.id, kind, axis, at },
    loadSpectrum,
    at === undefined && REFRESH_MS,
  );
  const backToNewest = at !== undefined && (
    <Button look="primary" onClick={() => change({ at: undefined })}>
      Back to the newest
    </Button>
  );

  if (!spectrum) {
    return (
      <section aria-label="Spectrum" className="panel flex flex-col items-start gap-3 p-4">
        <Failure what="The spectrum cannot be loaded" error={error} />
        {spectrum === undefined && !error && <p className="text-sm text-muted">Loading…</p>}
        {spectrum === null && <NoSpectrum machine={machine.id} at={at} />}
        {backToNewest}
      </section>
    );
  }

  const groups = [...new Set(spectrum.cursors.map(({ group }) => group))];
  // A bearing speaks in the envelope and a mode in the plain spectrum, and both at once would crowd either.
  const crowding = kind === "envelope" ? "natural" : groups.includes("natural") && "bearing";
  const isShown = (group: Cursor["group"]): boolean => switched[group] ?? group !== crowding;
  const cursors = spectrum.cursors.filter(({ group }) => isShown(group));
  const spans = spansOf(spectrum);
  const highest = spans.find((each) => String(each) === span) ?? fittingSpan(spans, cursors);
  const age = (now - Date.parse(spectrum.time)) / 1000;

  return (
    <>
      <section aria-label="Spectrum" className="panel flex flex-col gap-3 p-4 pb-1">
        <div className="flex flex-wrap items-center gap-x-4 gap-y-2">
          <h2 className="caption mr-auto">Spectrum</h2>
          {backToNewest}
          <Choice
            label="Quantity"
            hidesLabel
            options={KINDS}
            value={kind}
            onChange={(name) => change({ kind: name }, "replace")}
          />
          {spectrum.axes.length > 1 && (
            <Choice
              label="Axis"
              hidesLabel
              options={
                Object.fromEntries(spectrum.axes.map((name) => [name, name.toUpperCase()])) as Record<
                  TraceChoice["axis"],
                  string
                >
              }
              value={axis}
              onChange={chooseAxis}
            />
          )}
          <Choice
            label="Highest frequency"
            hidesLabel
            options={Object.fromEntries(spans.map((each) => [String(each), showHertz(each)]))}
            value={String(highest)}
            onChange={chooseSpan}
          />
        </div>
        <Failure what="The spectrum is not up to date" error={error} />
        {at === undefined && age > OLD_AFTER_SECONDS && (
          <p className="notice">Not live: the newest spectrum is {showDuration(age)} old.</p>
        )}
        <SpectrumChart spectrum={spectrum} highest={highest} cursors={cursors} />
        <div>
          <div className="flex flex-wrap items-center gap-x-6">
            <p className="mr-auto w-full text-sm text-muted lg:w-auto">{describe(spectrum, kind)}</p>
            {groups.map((group) => (
              <Checkbox
                key={group}
                label={
                  <>
                    <span className={`h-4 border-l-2 ${CURSOR_GROUPS[group].line}`} /> {CURSOR_GROUPS[group].name}
                  </>
                }
                checked={isShown(group)}
                onChange={({ target }) => setSwitched({ ...switched, [group]: target.checked })}
              />
            ))}
          </div>
          <CursorTable spectrum={spectrum} cursors={cursors} />
        </div>
      </section>
      <Waterfall
        machine={machine.id}
        {...{ kind, axis, highest, now }}
        chosen={at && spectrum.time}
        onChoose={(time) => change({ at: time }, "replace")}
      />
    </>
  );
}

function NoSpectrum({ machine, at }: { machine: string; at: string | undefined }): ReactNode {
  if (at !== undefined) return <p>No spectrum is kept from before that time.</p>;
  return (
    <p>
      This machine has no spectrum yet. It gets one from the first second of acceleration that is sent to{" "}
      <code>whirlwatch/{machine}/acceleration</code>.
    </p>
  );
}

function describe({ time, seconds, rpm, envelopeBand }: SpectrumJson, kind: TraceChoice["kind"]): string {
  const speed = rpm === null ? "no speed is known" : `${Math.round(rpm)} rpm`;
  const band =
    kind === "envelope" ? `; envelope of ${showHertz(envelopeBand.from)} to ${showHertz(envelopeBand.to)}` : "";
  return `${Number(seconds.toPrecision(2))} s up to ${showMoment(time)}, ${speed}${band}`;
}
