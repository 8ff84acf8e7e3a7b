/** Each may do all that the one before it may. */
export const ROLES = ["viewer", "operator", "admin"] as const;

export type Role = (typeof ROLES)[number];

/** Who is asking. */
export interface Actor {
  /** As alarms and the audit name them: a user's name, `token:` and a token's, or `local`. */
  name: string;
  role: Role;
  via: "password" | "token" | "loopback";
}

/** Whoever sits at a server that has no users. */
export const LOCAL: Actor = { name: "local", role: "admin", via: "loopback" };

export function rolesUpTo(role: Role): Role[] {
  return ROLES.slice(0, ROLES.indexOf(role) + 1);
}
