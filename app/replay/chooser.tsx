import { useEffect, useState, type ReactNode } from "react";
import type { RecordingJson } from "../../server/shared/api/types";
import { Button } from "../controls/button";
import { byName } from "../fleet/arrangement";
import { useAddress } from "../frame/use-address";
import { MachineSelect } from "../history/machine-select";
import { RangeFields } from "../history/range-fields";
import { HOUR, inIso } from "../history/time-range";
import { useLive } from "../live/provider";
import { doubtsOf, JobStatus } from "./job-status";
import { REPLAYS } from "./jobs";
import { RecordingPicker } from "./recording-picker";
import { RecordingPreview } from "./recording-preview";
import { useShelf } from "./use-shelf";
import { useStartedJob } from "./use-started-job";

/** What to replay: a recording, or a stretch of history. */
export function Chooser({ now }: { now: number }): ReactNode {
  const [recording, pick] = useState<RecordingJson>();
  const [chosenMachine, chooseMachine] = useState<string>();
  const change = useAddress()[1];
  const machine = useLive().machines.toSorted(byName)[0]?.id;
  if (recording) return <ChosenRecording recording={recording} firstMachine={machine} onBack={() => pick(undefined)} />;

  const historyOf = chosenMachine ?? machine;
  return (
    <div className="grid items-start gap-4 lg:grid-cols-2">
      <section aria-label="A recording" className="panel flex flex-col gap-3 p-4">
        <h2 className="caption">A recording</h2>
        <RecordingPicker onPick={pick} />
      </section>
      {historyOf !== undefined && (
        <section aria-label="Stored history" className="panel flex flex-col gap-3 p-4">
          <h2 className="caption">Stored history</h2>
          <MachineSelect value={historyOf} onChange={chooseMachine} />
          <RangeFields
            range={{ from: now - HOUR, to: now }}
            action="Replay"
            onSubmit={(range) => change({ machine: historyOf, ...inIso(range) })}
          />
        </section>
      )}
    </div>
  );
}

interface Props {
  recording: RecordingJson;
  firstMachine: string | undefined;
  onBack: () => void;
}

function ChosenRecording({ recording, firstMachine, onBack }: Props): ReactNode {
  const examples = useShelf().data?.exampleMachines ?? [];
  const [chosen, choose] = useState(recording.machine ?? firstMachine);
  const machine = chosen ?? examples[0]?.id;
  const { id, job, start, end } = useStartedJob(REPLAYS);
  const change = useAddress()[1];
  useEffect(() => {
    if (job?.state === "ready") change({ id });
  }, [job?.state, id, change]);
  if (machine === undefined) return null;

  return (
    <section aria-label="Preview" className="panel flex flex-col gap-3 p-4">
      <div className="flex flex-wrap items-center justify-between gap-2">
        <h2 className="text-lg font-semibold">{recording.name}</h2>
        <Button
          onClick={() => {
            end();
            onBack();
          }}
        >
          Choose another file
        </Button>
      </div>
      <MachineSelect
        value={machine}
        examples={examples}
        onChange={(next) => {
          end();
          choose(next);
        }}
      />
      <JobStatus job={job} onCancel={end} />
      <RecordingPreview
        recording={recording.id}
        readFor={{ machine }}
        lateDoubts={doubtsOf(job)}
        action="Replay"
        isBusy={job?.state === "working"}
        onChange={end}
        onConfirm={(source) => start({ machine, source })}
      />
    </section>
  );
}
