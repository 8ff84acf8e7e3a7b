import Link from "next/link";
import type { ReactNode } from "react";
import type { SourceJson } from "../../server/shared/api/types";
import { showDuration } from "../../server/shared/display";
import { Button } from "../controls/button";
import { Table } from "../controls/table";
import { useLive } from "../live/provider";
import { machinePath } from "../machine/situation";
import { Section, showAge } from "./section";

interface Props {
  sources: SourceJson[];
  now: string;
  /** Absent for a user who may not make mappings. */
  onMap?: (topic: string) => void;
}

const HEADINGS = ["Machine", "Topic", "Rate", "Lag", "Clock offset", "Heard", ""];
/** Twenty years, in seconds. */
const NEVER_SET = 20 * 365 * 86_400;

function showRate(perSecond: number): string {
  if (perSecond === 0) return "–";
  return perSecond < 0.5 ? `${(60 * perSecond).toFixed(1)}/min` : `${perSecond.toFixed(perSecond < 10 ? 1 : 0)}/s`;
}

function showSpan(seconds: number): string {
  if (seconds < 1) return `${Math.round(1000 * seconds)} ms`;
  return seconds < 10 ? `${seconds.toFixed(1)} s` : showDuration(seconds);
}

function showOffset(seconds: number | null): string {
  if (seconds === null) return "–";
  if (seconds < -NEVER_SET) return "never set";
  return Math.abs(seconds) < 0.1 ? "in step" : `${showSpan(Math.abs(seconds))} ${seconds > 0 ? "ahead" : "behind"}`;
}

function doubtsOf({ messages, hasWrongClock, unseenFields }: SourceJson): string[] {
  return [
    messages === 0 && "Nothing has come since the server started.",
    hasWrongClock && "Its clock is wrong, so the time of arrival is used.",
    unseenFields.length > 0 && `No payload has held ${unseenFields.join(", ")}.`,
  ].filter((doubt) => doubt !== false);
}

/** Those with something wrong come first. */
export function SourceTable({ sources, now, onMap }: Props): ReactNode {
  const names = new Map(useLive().machines.map(({ id, name }) => [id, name]));
  const rows = sources
    .map((source, key) => ({
      ...source,
      key,
      name: names.get(source.machine) ?? source.machine,
      doubts: doubtsOf(source),
    }))
    .sort(
      (a, b) =>
        Math.sign(b.doubts.length) - Math.sign(a.doubts.length) ||
        a.name.localeCompare(b.name, undefined, { numeric: true }),
    );

  return (
    <Section
      title="Sources"
      note="A delay that every message has cannot be told from a clock that is behind."
      items={rows}
      textOf={({ name, machine, topic, format }) => `${name} ${machine} ${topic} ${format}`}
      whenEmpty="There are no machines yet."
    >
      {(shown) => (
        <Table label="Sources" headings={HEADINGS}>
          {shown.map(({ key, name, doubts, lastTopic, ...source }) => (
            <tr key={key} className="[&>td:nth-child(n+3)]:whitespace-nowrap">
              <td className="min-w-28">
                <Link href={machinePath(source.machine)} prefetch={false} className="link">
                  {name}
                </Link>
                <p className="text-muted">{source.format}</p>
              </td>
              <td className="min-w-40">
                <code className="wrap-anywhere">{source.topic}</code>
                {doubts.map((doubt) => (
                  <p key={doubt} className="font-medium text-blind">
                    {doubt}
                  </p>
                ))}
              </td>
              <td>{showRate(source.rate)}</td>
              <td>{source.lagSeconds === null ? "–" : showSpan(source.lagSeconds)}</td>
              <td>{showOffset(source.clockOffsetSeconds)}</td>
              <td>{showAge(source.lastAt, now)}</td>
              <td className="text-right">
                {onMap && lastTopic !== null && (
                  <Button aria-label={`Map more of ${lastTopic}`} onClick={() => onMap(lastTopic)}>
                    Map more…
                  </Button>
                )}
              </td>
            </tr>
          ))}
        </Table>
      )}
    </Section>
  );
}
