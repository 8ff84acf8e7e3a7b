import { z } from "zod";
import type { Micros } from "../lib/time";

/** Each may do all that the one before it may. */
const ROLES = ["viewer", "operator", "admin"] as const;

export const roleSchema = z.enum(ROLES, "must be viewer, operator or admin");

export type Role = z.output<typeof roleSchema>;

/** Who is asking. */
export interface Actor {
  /** As alarms and the audit name them: a user's name, `token:` and a token's, or `local`. */
  name: string;
  role: Role;
  via: "password" | "token" | "loopback";
  signIn?: { id: string; expiresAt: Micros };
}

/** Whoever sits at a server that has no users. */
export const LOCAL: Actor = { name: "local", role: "admin", via: "loopback" };

export function rolesUpTo(role: Role): Role[] {
  return ROLES.slice(0, ROLES.indexOf(role) + 1);
}
