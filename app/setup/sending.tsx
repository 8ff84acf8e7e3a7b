import { useQuery } from "@tanstack/react-query";
import Link from "next/link";
import type { ReactNode } from "react";
import type { MachinePreview } from "../../server/shared/api/types";
import { useMay } from "../access/use-may";
import { Copyable } from "../controls/copyable";
import { showMoment } from "../frame/time";
import { useLive } from "../live/provider";
import { request } from "../live/request";
import { useMachine } from "../live/use-machine";
import { publishLine } from "./publish-line";

/** Where to send a machine's data, and whether any has come. */
export function Sending({ preview, isSaved }: { preview: MachinePreview | undefined; isSaved: boolean }): ReactNode {
  const { status } = useLive();
  const lastHeard = useMachine(preview?.machine?.id)?.time;
  const { data } = useQuery({
    queryKey: ["devices"],
    queryFn: () => request("GET /api/devices"),
    enabled: useMay("admin"),
  });
  const { machine, values = {}, sourceTopics = [] } = preview ?? {};
  if (!status || !machine) return null;

  const topic = `whirlwatch/${machine.id}`;
  const needsPassword = data?.broker === "guarded";
  const wireUnits = Object.keys(values).map((name) => `${name} in ${machine.channels[name]?.unit ?? "its unit"}`);

  return (
    <section aria-label="Sending data" className="panel flex flex-col gap-3 p-4">
      <h2 className="font-semibold">Sending data</h2>
      <p role="status" className="font-medium">
        {!isSaved
          ? "Save the machine first, or its messages will be refused."
          : lastHeard
            ? "Data has arrived. "
            : "Waiting for its first message."}
        {isSaved && lastHeard && (
          <Link href={`/machine/?id=${machine.id}`} className="link">
            Open the machine
          </Link>
        )}
      </p>
      {isSaved && lastHeard && <p className="text-sm text-muted">The newest is from {showMoment(lastHeard)}.</p>}
      {sourceTopics.map((source) => (
        <Copyable key={source} label="Topic of a source" text={source} />
      ))}
      <Copyable label="Topic" text={topic} />
      <Copyable
        label="To try it"
        text={publishLine({ broker: status.broker, serverName: location.hostname, needsPassword, topic, values })}
      />
      <p className="text-sm text-muted">
        Send {wireUnits.join(" and ") || "its channels"}, and keep sending: a machine that falls silent raises an alarm.{" "}
        {needsPassword && (
          <>
            The broker needs the password of a{" "}
            <Link href="/devices/" className="link">
              device
            </Link>
            .{" "}
          </>
        )}
        A gateway with a format of its own can be mapped under{" "}
        <Link href="/connections/" className="link">
          Connections
        </Link>
        .
      </p>
    </section>
  );
}
