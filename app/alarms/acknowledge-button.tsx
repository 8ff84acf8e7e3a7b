import { useMutation } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { isUnseen } from "../../server/shared/alarm-standing";
import type { AlarmJson } from "../../server/shared/api/types";
import { Button } from "../controls/button";
import { Failure } from "../controls/failure";
import { acknowledge } from "./actions";
import { useMayOperate } from "./use-may-operate";

/** One tap, with no comment. The second of a double tap would land on the next alarm, and is passed over. */
export function AcknowledgeButton({ alarms }: { alarms: AlarmJson[] }): ReactNode {
  const unseen = alarms.filter(isUnseen);
  const { mutate, isPending, error } = useMutation({ mutationFn: () => acknowledge(unseen) });
  if (!useMayOperate() || unseen.length === 0) return null;
  return (
    <>
      <Failure what="Not acknowledged" error={error} />
      <Button look="primary" disabled={isPending} onClick={({ detail }) => detail < 2 && mutate()}>
        Acknowledge
      </Button>
    </>
  );
}
