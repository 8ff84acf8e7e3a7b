import type { ReactNode } from "react";
import type { UserJson } from "../../server/shared/api/types";
import { FormButton } from "../controls/form-button";
import { Table } from "../controls/table";
import { showMoment } from "../frame/time";
import { request } from "../live/request";

export function SignIns({ users }: { users: UserJson[] }): ReactNode {
  return (
    <section className="panel">
      <h2 className="px-4 pt-4 font-semibold">Signed in now</h2>
      <Table label="Sign-ins" headings={["User", "From", "Since", "Until", ""]}>
        {users.flatMap(({ name, signIns }) =>
          signIns.map(({ id, address, createdAt, expiresAt, isOwn }) => (
            <tr key={id} className="whitespace-nowrap">
              <th scope="row">{name}</th>
              <td>{isOwn ? `${address}, this browser` : address}</td>
              <td>{showMoment(createdAt)}</td>
              <td>{showMoment(expiresAt)}</td>
              <td className="text-right whitespace-normal">
                <FormButton
                  isDangerous
                  label="End"
                  title={`Sign ${name} out at ${address}?`}
                  action="Sign out"
                  outdates="users"
                  send={() => request("DELETE /api/sign-ins/{id}", { path: { id } })}
                >
                  <p>That screen will show no alarms until someone signs in on it.</p>
                </FormButton>
              </td>
            </tr>
          )),
        )}
      </Table>
    </section>
  );
}
