import type { IncomingHttpHeaders } from "node:http";
import { isLoopback } from "../network";

/**
 * Why a request is refused, if it is. Any page in the operator's browser can aim a request at loopback,
 * either directly, which shows in Origin, or by pointing its own name there, which shows in Host.
 */
export function foreignSite({ host = "", origin }: IncomingHttpHeaders): string | undefined {
  const own = URL.parse(`http://${host}`);
  if (!own || !isLoopback(own.hostname)) return "this server answers only to localhost and loopback addresses";
  if (origin !== undefined && origin !== own.origin) return "this server does not answer pages from other sites";
  return undefined;
}
