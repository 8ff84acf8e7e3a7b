import { useMutation } from "@tanstack/react-query";
import Link from "next/link";
import type { ReactNode } from "react";
import { alarmPath, isSuppressed, ruleTitle } from "../../server/shared/alarm-standing";
import type { SuppressionJson } from "../../server/shared/api/types";
import { Button } from "../controls/button";
import { Failure } from "../controls/failure";
import { showDay, showMinute } from "../frame/time";
import { useLive } from "../live/provider";
import { endSuppression } from "./actions";
import { useMachineName } from "./use-machine-name";
import { useMayOperate } from "./use-may-operate";

/** All that is kept quiet, so that the next shift knows of it. With nothing to show, it takes no room. */
export function SuppressionList({ suppressions }: { suppressions: SuppressionJson[] }): ReactNode {
  if (suppressions.length === 0) return null;
  return (
    <section aria-label="Shelved and out of service" className="panel">
      <h2 className="caption px-4 pt-3">Shelved and out of service</h2>
      <ul className="divide-y divide-line">
        {suppressions.map((suppression) => (
          <SuppressionRow key={`${suppression.machine}:${suppression.rule ?? ""}`} suppression={suppression} />
        ))}
      </ul>
    </section>
  );
}

const showWhen = (time: string): string => `${showDay(time)} ${showMinute(time)}`;

function SuppressionRow({ suppression }: { suppression: SuppressionJson }): ReactNode {
  const { machine, rule, since, until, by, reason } = suppression;
  const { mutate, isPending, error } = useMutation({ mutationFn: () => endSuppression(suppression) });
  const name = useMachineName()(machine);
  const quiet = useLive().alarms.filter(
    (alarm) => isSuppressed(alarm) && alarm.machine === machine && (rule ?? alarm.rule) === alarm.rule,
  );

  return (
    <li className="flex flex-wrap items-center gap-x-4 gap-y-2 px-4 py-3">
      <div className="grow basis-72">
        <p className="font-semibold">
          {rule === null ? `${name} is out of service` : `${name}: ${ruleTitle(rule)} is shelved`}
          {until !== null && ` until ${showWhen(until)}`}
        </p>
        <p className="flex flex-wrap gap-x-3 text-sm">
          <span>“{reason}”</span>
          <span className="text-muted">
            {by}, {showWhen(since)}
          </span>
          {quiet.map((alarm) => (
            <Link key={alarm.id} href={alarmPath(alarm.id)} prefetch={false} className="link">
              Active now: {ruleTitle(alarm.rule)}, {alarm.priority}
            </Link>
          ))}
        </p>
        <Failure what="Not done" error={error} />
      </div>
      {useMayOperate() && (
        <Button disabled={isPending} onClick={() => mutate()}>
          {rule === null ? "Return to service" : "Unshelve"}
        </Button>
      )}
    </li>
  );
}
