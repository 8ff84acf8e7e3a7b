import { useQuery } from "@tanstack/react-query";
import { useState, type ReactNode } from "react";
import type { NoticeZone } from "../../server/shared/api/types";
import { OfferedChange, Saved } from "../calibration/offer";
import { Button } from "../controls/button";
import { Dialog } from "../controls/dialog";
import { Failure } from "../controls/failure";
import { request } from "../live/request";

export interface ZoneChange extends NoticeZone {
  as: "notice" | "alarm";
}

interface Props {
  machine: string;
  change: ZoneChange;
  onClose: () => void;
}

const WORDS = {
  notice: {
    title: "Make this zone a notice?",
    effect:
      "Running in it will show on the machine’s page, and raise no alarm. Once it is felt, it alarms again. This is added to the machine’s file:",
  },
  alarm: {
    title: "Make this zone an alarm again?",
    effect: "Running in it will raise an alarm. This zone is taken out of the machine’s file:",
  },
};

/** What would change in the machine's file, and the button that saves it as a new version. */
export function ZoneDialog({ machine, change: { zone, name, as }, onClose }: Props): ReactNode {
  const [savedAs, setSavedAs] = useState<number>();
  const { data: offer, error } = useQuery({
    queryKey: ["zone-offer", machine, zone, as],
    queryFn: () => request("POST /api/machines/{id}/unfelt-zones/offer", { path: { id: machine }, body: { zone, as } }),
    // Never from the cache, since a change to an older version would be refused.
    gcTime: 0,
    retry: false,
  });

  return (
    <Dialog title={WORDS[as].title} onClose={onClose}>
      <p className="font-semibold">{name}</p>
      {savedAs === undefined ? (
        <>
          <p>{WORDS[as].effect}</p>
          <Failure what="No change is offered" error={error} />
          {offer && <OfferedChange machine={machine} offer={offer} onSaved={setSavedAs} />}
        </>
      ) : (
        <>
          <Saved version={savedAs} />
          <Button look="primary" className="self-end" onClick={onClose}>
            Done
          </Button>
        </>
      )}
    </Dialog>
  );
}
