import { useQuery } from "@tanstack/react-query";
import Link from "next/link";
import type { ReactNode } from "react";
import { sentenceOf } from "../../server/shared/messages/wording";
import { Failure } from "../controls/failure";
import { Table } from "../controls/table";
import { showMoment } from "../frame/time";
import { request, urlOf } from "../live/request";
import { useUnits } from "../units/use-units";
import { vibrationPath } from "./spectrum-link";

const REFRESH_MS = 10_000;

/** The alarms that have their raw waveform kept. */
export function KeptWaveforms({ machine }: { machine: string }): ReactNode {
  const units = useUnits();
  const { data: alarms = [], error } = useQuery({
    queryKey: ["waveforms", machine],
    queryFn: () => request("GET /api/machines/{id}/waveforms", { path: { id: machine } }),
    refetchInterval: REFRESH_MS,
  });
  if (alarms.length === 0) return <Failure what="The waveforms cannot be listed" error={error} />;

  return (
    <section aria-label="Waveforms" className="panel">
      <h2 className="caption p-4 pb-1">Waveforms around alarms</h2>
      <Table label="Waveforms around alarms" headings={["Raised", "Alarm", "", ""]}>
        {alarms.map(({ id, raisedAt, ...alarm }) => (
          <tr key={id}>
            <td className="whitespace-nowrap">{showMoment(raisedAt)}</td>
            <td className="min-w-64">{sentenceOf(alarm, "message", units)}</td>
            <td>
              <Link href={vibrationPath({ id: machine, at: raisedAt })} prefetch={false} className="link py-3">
                Spectrum
              </Link>
            </td>
            <td>
              <a
                href={urlOf("GET /api/alarms/{id}/waveform", { path: { id } })}
                download
                className="link py-3 whitespace-nowrap"
              >
                Download WAV
              </a>
            </td>
          </tr>
        ))}
      </Table>
    </section>
  );
}
