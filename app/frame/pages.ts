import type { Role } from "../../server/shared/api/types";

export interface Page {
  path: string;
  label: string;
  /** The menu offers it only to those who have this role. */
  role?: Role;
}

/** Tabs where there is room. On a phone the first two are, and the rest are in the menu. */
export const DAILY_PAGES: Page[] = [
  { path: "/", label: "Machines" },
  // Always second: it carries the count of new alarms.
  { path: "/alarms/", label: "Alarms" },
  { path: "/history/", label: "History" },
  { path: "/replay/", label: "Replay" },
  { path: "/reports/", label: "Reports" },
  { path: "/exposure/", label: "Exposure" },
];

/** Always in the menu. */
export const ADMIN_PAGES: Page[] = [
  { path: "/setup/", label: "Set-up" },
  { path: "/connections/", label: "Connections" },
  { path: "/notifications/", label: "Notifications", role: "admin" },
  { path: "/users/", label: "Users", role: "admin" },
  { path: "/tokens/", label: "API tokens", role: "admin" },
  { path: "/devices/", label: "Devices", role: "admin" },
  { path: "/audit/", label: "Audit", role: "admin" },
];

const isWithin = (path: string, pathname: string): boolean => `${pathname}/`.startsWith(path);

/** A page that is not listed, such as a machine's own, belongs under "Machines". */
export const isCurrent = ({ path }: Page, pathname: string): boolean =>
  path === "/"
    ? ![...DAILY_PAGES, ...ADMIN_PAGES].some((page) => page.path !== "/" && isWithin(page.path, pathname))
    : isWithin(path, pathname);
