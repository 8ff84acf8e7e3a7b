import type { ReactNode } from "react";
import { Button } from "../controls/button";

export function Progress({
  stage,
  share,
  onCancel,
}: {
  stage: string;
  share: number;
  onCancel: () => void;
}): ReactNode {
  return (
    <div className="flex items-end gap-4">
      <label className="flex grow flex-col gap-1 text-sm">
        {stage}: {Math.floor(100 * share)} %
        <progress value={share} className="h-5 w-full accent-ink" />
      </label>
      <Button onClick={onCancel}>Cancel</Button>
    </div>
  );
}
