import { keepPreviousData, useQuery, type UseQueryOptions } from "@tanstack/react-query";
import { useState } from "react";

/**
 * The answer to a question that can change faster than the server answers, as a time under a dragged scrubber does.
 * One request is out at a time, and the next asks only the newest question.
 */
export function useNewest<Question, Answer>(
  wanted: Question,
  load: (question: Question) => Promise<Answer>,
  refetchInterval: UseQueryOptions<Answer>["refetchInterval"],
): { data: Answer | undefined; error: Error | null } {
  const [asked, ask] = useState(wanted);
  const { data, error, isFetching } = useQuery<Answer>({
    queryKey: ["newest", asked],
    queryFn: () => load(asked),
    refetchInterval,
    placeholderData: keepPreviousData,
    gcTime: 0,
  });
  // A failure leaves the last answer on screen, beside the error.
  const [last, keep] = useState(data);
  if (data !== undefined && data !== last) keep(data);
  if (!isFetching && JSON.stringify(wanted) !== JSON.stringify(asked)) ask(wanted);
  return { data: data ?? last, error };
}
