import type { ReactNode } from "react";
import { useMe } from "./use-may";

/** A title for everyone, and the rest for admins. */
export function AdminPage({ title, children }: { title: string; children: ReactNode }): ReactNode {
  const me = useMe();
  return (
    <>
      <h1 className="page-title">{title}</h1>
      {me?.role === "admin" && children}
      {me && me.role !== "admin" && (
        <p className="notice">
          This page is for admins, and {me.name} has the {me.role} role.
        </p>
      )}
    </>
  );
}
