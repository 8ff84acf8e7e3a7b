import { isIPv4, isIPv6 } from "node:net";
import { causeOf, codeOf, InputError } from "./errors";

/** Takes a name or an address, the latter with or without a URL's brackets. */
export function isLoopback(host: string): boolean {
  return ["localhost", "::1", "[::1]"].includes(host) || (isIPv4(host) && host.startsWith("127."));
}

export function urlOf(scheme: string, host: string, port: number): string {
  return `${scheme}://${isIPv6(host) ? `[${host}]` : host}:${port}`;
}

/** Fit for a log or a screen. */
export function withoutCredentials(url: string): string {
  const { protocol, host } = new URL(url);
  return `${protocol}//${host}`;
}

export function cannotListen(port: number, flag: string, error: unknown): InputError {
  if (["EADDRNOTAVAIL", "ENOTFOUND", "EAI_AGAIN"].includes(codeOf(error) ?? "")) {
    return new InputError("--host: this computer has no such address. Give one of its own, or 0.0.0.0 for all.");
  }
  return new InputError(`cannot listen on port ${port}: ${causeOf(error)}. Choose another with ${flag}.`);
}
