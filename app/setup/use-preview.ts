import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { useEffect, useState } from "react";
import type { MachinePreview } from "../../server/shared/api/types";
import { Refused, request } from "../live/request";

const PAUSE_MS = 300;

export interface Previewing {
  preview: MachinePreview | undefined;
  /** The text that the preview is of. */
  previewed: string | undefined;
  /** The preview is of an earlier text or feed. */
  isBehind: boolean;
  error: Error | null;
}

/** Asks the server at each pause in the typing. */
export function usePreview(text: string, feedShare: number): Previewing {
  const [asked, setAsked] = useState({ text, feedShare });
  useEffect(() => {
    const timer = window.setTimeout(() => setAsked({ text, feedShare }), PAUSE_MS);
    return () => window.clearTimeout(timer);
  }, [text, feedShare]);

  const { data, isPlaceholderData, error } = useQuery({
    queryKey: ["machine-preview", asked],
    queryFn: async () => ({
      text: asked.text,
      preview: await request("POST /api/machine-preview", { body: asked }),
    }),
    placeholderData: keepPreviousData,
    staleTime: Infinity,
    // A busy server goes on with the work, and has it ready for the next try.
    retry: (failures, cause) => failures < 3 && !(cause instanceof Refused),
  });
  return {
    preview: data?.preview,
    previewed: data?.text,
    isBehind: isPlaceholderData || asked.text !== text || asked.feedShare !== feedShare,
    error,
  };
}
