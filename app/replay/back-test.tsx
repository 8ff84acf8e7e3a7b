import { useState, type ReactNode } from "react";
import type { RecordingJson } from "../../server/shared/api/types";
import { Button } from "../controls/button";
import { Dialog } from "../controls/dialog";
import { DAY, HOUR, inIso } from "../history/time-range";
import { useLive } from "../live/provider";
import { BackTestResult } from "./back-test-result";
import { doubtsOf, JobStatus } from "./job-status";
import { BACK_TESTS } from "./jobs";
import { RecordingPicker } from "./recording-picker";
import { RecordingPreview } from "./recording-preview";
import { useStartedJob } from "./use-started-job";

const SPANS = { "The last hour": HOUR, "The last day": DAY, "The last 3 days": 3 * DAY, "The last 7 days": 7 * DAY };

interface Props {
  /** The machine file as it is being edited. */
  text: string;
  /** Absent for a machine that has not been saved, and so has no history. */
  machine: string | undefined;
  disabled?: boolean;
}

/** Tries an edit on old data before it is saved. */
export function BackTestButton({ disabled, ...edit }: Props): ReactNode {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <Button disabled={disabled} onClick={() => setOpen(true)}>
        Back-test
      </Button>
      {isOpen && <BackTestDialog {...edit} onClose={() => setOpen(false)} />}
    </>
  );
}

function BackTestDialog({ text, machine, onClose }: Props & { onClose: () => void }): ReactNode {
  const [recording, pick] = useState<RecordingJson>();
  const { job, start, end } = useStartedJob(BACK_TESTS);
  const now = Date.parse(useLive().status?.time ?? "");
  const isBusy = job?.state === "working";

  return (
    <Dialog
      title="Back-test: the alarms before and after this edit"
      isWide
      onClose={() => {
        end();
        onClose();
      }}
    >
      <JobStatus job={job} onCancel={end} />
      {job?.state === "ready" && <BackTestResult result={job.result} />}
      {(job?.state === "ready" || recording) && (
        <Button
          className="self-start"
          onClick={() => {
            end();
            pick(undefined);
          }}
        >
          Choose other data
        </Button>
      )}
      {job?.state !== "ready" &&
        (recording ? (
          <RecordingPreview
            recording={recording.id}
            readFor={{ text }}
            lateDoubts={doubtsOf(job)}
            action={`Run over ${recording.name}`}
            isBusy={isBusy}
            onChange={end}
            onConfirm={(source) => start({ text, source })}
          />
        ) : (
          <>
            {machine !== undefined && (
              <div role="group" aria-label="Over its history" className="flex flex-wrap gap-2">
                <h3 className="caption w-full">Over its history</h3>
                {Object.entries(SPANS).map(([label, span]) => (
                  <Button
                    key={label}
                    disabled={isBusy}
                    onClick={() =>
                      start({ text, source: { history: machine, ...inIso({ from: now - span, to: now }) } })
                    }
                  >
                    {label}
                  </Button>
                ))}
              </div>
            )}
            <h3 className="caption">Over a recording</h3>
            <RecordingPicker onPick={pick} />
          </>
        ))}
    </Dialog>
  );
}
