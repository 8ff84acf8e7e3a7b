"use client";

import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { AdminPage } from "../access/admin-page";
import { NameField, NewPasswordFields, RoleField, roleIn } from "../access/fields";
import { Failure } from "../controls/failure";
import { FormButton, type Fields } from "../controls/form-button";
import { Table } from "../controls/table";
import { request } from "../live/request";
import { SignIns } from "./sign-ins";
import { UserRow } from "./user-row";

export default function UsersPage(): ReactNode {
  return (
    <AdminPage title="Users">
      <Users />
    </AdminPage>
  );
}

function Users(): ReactNode {
  const { data: users, error } = useQuery({ queryKey: ["users"], queryFn: () => request("GET /api/users") });
  if (!users) return <Failure what="Not loaded" error={error} />;
  if (users.length === 0) return <FirstAdmin />;

  return (
    <>
      <div>
        <FormButton
          isPrimary
          label="Add a user"
          title="Add a user"
          action="Add"
          outdates="users"
          send={(fields) =>
            request("POST /api/users", {
              body: { name: fields.one("name"), role: roleIn(fields), password: fields.one("password") },
            })
          }
        >
          <NameField hint="Alarms and the audit will show it." />
          <RoleField role="operator" />
          <NewPasswordFields />
        </FormButton>
      </div>
      <div className="panel">
        <Table label="Users" headings={["Name", "Role", "Added", ""]}>
          {users.map((user) => (
            <UserRow key={user.name} user={user} />
          ))}
        </Table>
      </div>
      <SignIns users={users} />
    </>
  );
}

function FirstAdmin(): ReactNode {
  async function addAndSignIn({ one }: Fields): Promise<void> {
    const user = { name: one("name"), password: one("password") };
    await request("POST /api/users", { body: { ...user, role: "admin" } });
    await request("POST /api/sign-in", { body: user });
    location.reload();
  }

  return (
    <div className="panel flex max-w-2xl flex-col items-start gap-4 p-6">
      <p>
        There are no users, so anyone at this computer may do everything, and no other computer can reach the server.
      </p>
      <FormButton
        isPrimary
        label="Make the first admin"
        title="Make the first admin"
        action="Make admin"
        send={addAndSignIn}
      >
        <NameField autoComplete="username" />
        <NewPasswordFields />
        <p className="notice">From then on every screen has to sign in, and every script needs an API token.</p>
      </FormButton>
    </div>
  );
}
