import type { ReactNode } from "react";
import type { Connections } from "../../server/shared/api/types";
import { counted } from "../../server/shared/display";
import { showMoment } from "../frame/time";
import { showAge } from "./section";

type Fact = [name: string, value: string];

function showBytes(bytes: number): string {
  const step = Math.min(3, Math.floor(Math.log2(Math.max(1, bytes)) / 10));
  return `${Math.round(bytes / 1024 ** step)} ${["B", "KiB", "MiB", "GiB"][step]}`;
}

/** The broker, Sparkplug's own connection to it, and the store. */
export function Services({ connections, now }: { connections: Connections; now: string }): ReactNode {
  const { broker, sparkplug, store } = connections;
  const lost = store.lostSamples > 0 ? [`${counted(store.lostSamples, "sample")} could not be stored.`] : [];
  const linked = (title: string, link: NonNullable<Connections["sparkplug"]>, facts: Fact[]): ReactNode => (
    <Service
      title={title}
      state={link.problem === null ? "Connected" : "No data can arrive"}
      problem={link.problem}
      warnings={link.warnings}
      facts={[
        ...facts,
        ["Since", link.connectedAt === null ? "–" : showMoment(link.connectedAt)],
        ["Reconnections", String(link.reconnects)],
      ]}
    />
  );

  return (
    <div className="grid gap-4 md:auto-cols-fr md:grid-flow-col">
      {linked("Broker", broker, [
        ["Address", broker.url],
        ["Kind", `${broker.isEmbedded ? "Embedded" : "Your own"}, ${broker.protocol}`],
      ])}
      {sparkplug && !broker.isEmbedded && linked("Sparkplug", sparkplug, [["Session", "Its own, and clean"]])}
      <Service
        title="Store"
        state={store.problem === null ? "Up to date" : "Behind"}
        problem={store.problem}
        warnings={lost}
        facts={[
          [store.name, store.place],
          ["Last write", showAge(store.storedAt, now)],
          ["Waiting in the journal", `${showBytes(store.waitingBytes)} of ${showBytes(store.capBytes)}`],
        ]}
      />
    </div>
  );
}

interface ServiceProps {
  title: string;
  state: string;
  problem: string | null;
  warnings: string[];
  facts: Fact[];
}

function Service({ title, state, problem, warnings, facts }: ServiceProps): ReactNode {
  return (
    <section aria-label={title} className="panel flex min-w-0 flex-col gap-3 p-4">
      <div className="flex items-center justify-between gap-3">
        <h2 className="text-lg font-semibold">{title}</h2>
        <span className={`rounded px-2.5 py-1 text-sm font-semibold ${problem ? "bg-blind text-panel" : "bg-track"}`}>
          {state}
        </span>
      </div>
      <dl className="grid grid-cols-[auto_1fr] gap-x-4 gap-y-1 text-sm">
        {facts.map(([name, value]) => (
          <div key={name} className="contents">
            <dt className="text-muted">{name}</dt>
            <dd className="min-w-0 wrap-anywhere">{value}</dd>
          </div>
        ))}
      </dl>
      {[problem ?? [], warnings].flat().map((text) => (
        <p key={text} className="notice">
          {text}
        </p>
      ))}
    </section>
  );
}
