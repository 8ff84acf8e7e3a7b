"use client";

import { useQuery } from "@tanstack/react-query";
import Link from "next/link";
import type { ReactNode } from "react";
import { AdminPage } from "../access/admin-page";
import { NameField, RoleField, roleIn } from "../access/fields";
import { useMe } from "../access/use-may";
import { Copyable } from "../controls/copyable";
import { Failure } from "../controls/failure";
import { SelectField } from "../controls/field";
import { FormButton, type Fields } from "../controls/form-button";
import { Table } from "../controls/table";
import { showDate } from "../frame/time";
import { request } from "../live/request";

export default function TokensPage(): ReactNode {
  const isOpen = useMe()?.via === "loopback";
  return (
    <AdminPage title="API tokens">
      <p className="text-muted">A token lets a script, Prometheus or Grafana use the API in a role of its own.</p>
      {isOpen ? (
        <p className="panel p-6">
          None is needed until the server has{" "}
          <Link href="/users/" className="link">
            users
          </Link>
          .
        </p>
      ) : (
        <>
          <NewToken />
          <Tokens />
        </>
      )}
    </AdminPage>
  );
}

function NewToken(): ReactNode {
  const send = (fields: Fields): Promise<{ secret: string }> =>
    request("POST /api/tokens", {
      body: { name: fields.one("name"), role: roleIn(fields), days: Number(fields.one("days")) || undefined },
    });
  const result = ({ secret }: { secret: string }): ReactNode => (
    <>
      <p className="notice">Copy it now. It is not kept, and cannot be shown again.</p>
      <Copyable label="Token" text={secret} />
      <Copyable label="To try it" text={`curl -H "Authorization: Bearer ${secret}" ${location.origin}/api/machines`} />
    </>
  );

  return (
    <div>
      <FormButton
        isPrimary
        label="Make a token"
        title="Make a token"
        action="Make"
        outdates="tokens"
        {...{ send, result }}
      >
        <NameField hint="What will use it, such as prometheus." />
        <RoleField role="viewer" />
        <SelectField label="Expires" name="days" defaultValue="365">
          <option value="1">In a day</option>
          <option value="30">In 30 days</option>
          <option value="365">In a year</option>
          <option value="">Never</option>
        </SelectField>
      </FormButton>
    </div>
  );
}

function Tokens(): ReactNode {
  const {
    data: tokens,
    dataUpdatedAt,
    error,
  } = useQuery({ queryKey: ["tokens"], queryFn: () => request("GET /api/tokens") });
  if (!tokens?.length) return <Failure what="Not loaded" error={error} />;

  return (
    <div className="panel">
      <Table label="Tokens" headings={["Name", "Role", "Made", "Expires", ""]}>
        {tokens.map(({ name, role, createdBy, createdAt, expiresAt }) => (
          <tr key={name}>
            <th scope="row">{name}</th>
            <td>{role}</td>
            <td>
              {showDate(createdAt)}, by {createdBy}
            </td>
            <td>
              {expiresAt === null ? (
                "never"
              ) : Date.parse(expiresAt) < dataUpdatedAt ? (
                <strong>expired</strong>
              ) : (
                showDate(expiresAt)
              )}
            </td>
            <td className="text-right">
              <FormButton
                isDangerous
                label="Revoke"
                title={`Revoke ${name}?`}
                action="Revoke"
                outdates="tokens"
                send={() => request("DELETE /api/tokens/{name}", { path: { name } })}
              >
                <p>Whatever uses it is refused from then on.</p>
              </FormButton>
            </td>
          </tr>
        ))}
      </Table>
    </div>
  );
}
