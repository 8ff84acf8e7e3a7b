export const SIGN_IN_PATH = "/sign-in/";

/** The sign-in page, which leads back here. `hasEnded` makes it say that this screen has stopped showing alarms. */
export function signInAddress({ hasEnded = false } = {}): string {
  const query = new URLSearchParams({ next: location.pathname + location.search, ...(hasEnded && { ended: "" }) });
  return `${SIGN_IN_PATH}?${query.toString()}`;
}

/** Anyone can write a link to the sign-in page, so it leads on only to this server's own pages. */
export function ownAddress(next: string | null, origin: string): string {
  try {
    const url = new URL(next ?? "/", origin);
    return url.origin === origin && !url.pathname.startsWith("/sign-in") ? url.href : origin;
  } catch {
    return origin;
  }
}
