import { messageOf } from "../../../shared/messages/catalogue";
import type { Message } from "../../../shared/messages/message";
import type { Drill } from "./schema";

/** What a file leaves to be assumed. */
export function stringBasis({ string }: Drill): Message[] {
  return string.deck === undefined && string.span === undefined ? [messageOf("drill.no-deck")] : [];
}
