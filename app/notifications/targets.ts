import { useMutation, useQueryClient, type UseMutationResult } from "@tanstack/react-query";
import type { ShownSettings, TargetDraft } from "../../server/shared/api/types";

export const REFRESH_MS = 3000;

export type Kind = ShownSettings["kind"];
export type SettingsOf<Wanted extends Kind> = Extract<ShownSettings, { kind: Wanted }>;
/** What a form gives for one kind, beyond what all kinds have. */
export type OwnFields<Wanted extends Kind> = Omit<Extract<TargetDraft, { kind: Wanted }>, "kind" | "name">;

export const KIND_NAMES: Record<Kind, string> = { webhook: "Webhook", email: "E-mail", light: "Stack lights" };
export const FORMAT_NAMES = { slack: "Slack", teams: "Teams", json: "Signed JSON" };

/** An action after which the page's lists load again. */
export function useChange<Answer, Input = void>(
  act: (input: Input) => Promise<Answer>,
): UseMutationResult<Answer, Error, Input> {
  const queries = useQueryClient();
  return useMutation({ mutationFn: act, onSuccess: () => queries.invalidateQueries({ queryKey: ["notifications"] }) });
}
