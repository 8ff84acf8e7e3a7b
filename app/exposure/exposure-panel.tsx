import { useQuery } from "@tanstack/react-query";
import { type ReactNode } from "react";
import { ruleTitle } from "../../server/shared/alarm-standing";
import type { ExposureJson, MachineView, ToolJson } from "../../server/shared/api/types";
import { useMay } from "../access/use-may";
import { Table } from "../controls/table";
import { PriorityBadge } from "../frame/severity";
import { showMoment } from "../frame/time";
import { useIsReplay } from "../live/replay-context";
import { request } from "../live/request";
import { ChangeButton } from "./change-button";
import { Damage, showShare } from "./damage";
import { showHours, toolWord } from "./words";

/** What the fitted string or blade has been through, and those before it. */
export function ExposurePanel({ machine }: { machine: MachineView }): ReactNode {
  const isReplay = useIsReplay();
  const { data, error } = useQuery({
    queryKey: ["tools", machine.id],
    queryFn: () => request("GET /api/machines/{id}/tools", { path: { id: machine.id } }),
    refetchInterval: 5000,
    enabled: !isReplay,
  });
  const mayChange = useMay("operator");
  if (isReplay || !data?.fitted) return null;
  const { fitted, removed } = data;
  const word = toolWord(machine.kind);

  return (
    <section aria-label="Exposure" className="panel flex flex-col gap-2 py-4">
      <div className="flex flex-wrap items-center justify-between gap-x-8 gap-y-2 px-4">
        <div>
          <h2 className="caption">Exposure of this {word}</h2>
          <p className="text-sm">
            {fitted.name && <strong className="font-semibold">{fitted.name}: </strong>}
            {showHours(fitted.runningSeconds)} of running since {showMoment(fitted.since)}
          </p>
        </div>
        <div className="flex items-center gap-2">
          <span className="caption">Damage sum</span>
          <Damage damage={fitted.damage} />
        </div>
        {mayChange && <ChangeButton tool={fitted} word={word} />}
      </div>
      {error && <p className="notice mx-4">These totals are not up to date: {error.message}.</p>}
      {fitted.zones.length > 0 && <Zones zones={fitted.zones} />}
      {removed.length > 0 && <Removed tools={removed} word={word} />}
      <p className="px-4 text-xs text-muted">The sum ranks {word}s for inspection. It predicts no fatigue life.</p>
    </section>
  );
}

function Zones({ zones }: Pick<ToolJson, "zones">): ReactNode {
  return (
    <Table label="Time in each zone" headings={["Zone", "Time in it", "Allowed", "Used"]}>
      {zones.map(({ rule, priority, seconds, allowedSeconds }) => (
        <tr key={`${rule} ${priority}`}>
          <td className="whitespace-nowrap">
            <PriorityBadge priority={priority} isOver /> <span className="ml-1">{ruleTitle(rule)}</span>
          </td>
          <td>{showHours(seconds)}</td>
          <td>{showHours(allowedSeconds)}</td>
          <td>{showShare(seconds / allowedSeconds)}</td>
        </tr>
      ))}
    </Table>
  );
}

function Removed({ tools, word }: { tools: ExposureJson["removed"]; word: string }): ReactNode {
  return (
    <details>
      <summary className="cursor-pointer px-4 py-2.5 text-sm font-medium">Earlier {word}s</summary>
      <Table label={`Earlier ${word}s`} headings={["Name", "Came off", "Running", "Damage sum", "Note"]}>
        {tools.map((tool) => (
          <tr key={tool.number}>
            <td>{tool.name ?? "–"}</td>
            <td>
              {showMoment(tool.removedAt)}, by {tool.removedBy}
            </td>
            <td>{showHours(tool.runningSeconds)}</td>
            <td>
              <Damage damage={tool.damage} />
            </td>
            <td>{tool.note}</td>
          </tr>
        ))}
      </Table>
    </details>
  );
}
