import type { ReactNode } from "react";
import type { UserJson } from "../../server/shared/api/types";
import { NewPasswordFields, RoleField, roleIn } from "../access/fields";
import { FormButton } from "../controls/form-button";
import { showDate } from "../frame/time";
import { request } from "../live/request";

export function UserRow({ user: { name, role, createdAt } }: { user: UserJson }): ReactNode {
  const path = { name };
  return (
    <tr>
      <th scope="row">{name}</th>
      <td>{role}</td>
      <td className="whitespace-nowrap">{showDate(createdAt)}</td>
      <td>
        <div className="flex justify-end gap-2">
          <FormButton
            label="Change role"
            title={`Change the role of ${name}`}
            action="Change"
            outdates="users"
            send={(fields) => request("PUT /api/users/{name}/role", { path, body: { role: roleIn(fields) } })}
          >
            <RoleField role={role} />
            <p>They will be signed out, and the API tokens that they made will stop working.</p>
          </FormButton>
          <FormButton
            label="Reset password"
            title={`Reset the password of ${name}`}
            action="Reset"
            outdates="users"
            send={({ one }) => request("PUT /api/users/{name}/password", { path, body: { password: one("password") } })}
          >
            <NewPasswordFields />
            <p>They will be signed out.</p>
          </FormButton>
          <FormButton
            isDangerous
            label="Remove"
            title={`Remove ${name}?`}
            action="Remove"
            outdates="users"
            send={() => request("DELETE /api/users/{name}", { path })}
          >
            <p>
              They will be signed out, and the API tokens that they made will stop working. The audit keeps their name.
            </p>
          </FormButton>
        </div>
      </td>
    </tr>
  );
}
