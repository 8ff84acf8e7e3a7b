import type { ReactNode } from "react";
import type { DevicesJson } from "../../server/shared/api/types";
import { FormButton } from "../controls/form-button";
import { showMoment } from "../frame/time";
import { request } from "../live/request";
import { RightsFields, rightsIn } from "./rights-fields";

export function DeviceRow({ device }: { device: DevicesJson["devices"][number] }): ReactNode {
  const { name, machines, topics, connections, refusal } = device;
  return (
    <tr>
      <th scope="row">{name}</th>
      <td>
        <ul className="max-h-32 overflow-y-auto font-mono">
          {[...new Set([...machines.map((id) => `whirlwatch/${id}/#`), ...topics])].map((topic) => (
            <li key={topic}>{topic}</li>
          ))}
        </ul>
      </td>
      <td>
        {connections > 0 ? "Connected" : "Not connected"}
        {refusal && (
          <p className="font-medium text-blind">
            Refused at {showMoment(refusal.time)}: it {refusal.reason}
          </p>
        )}
      </td>
      <td>
        <div className="flex justify-end gap-2">
          <FormButton
            label="Topics"
            title={`Topics of ${name}`}
            action="Save"
            outdates="devices"
            send={(fields) => request("PUT /api/devices/{name}", { path: { name }, body: rightsIn(fields) })}
          >
            <RightsFields rights={device} />
            <p>It will have to connect again, with the same password.</p>
          </FormButton>
          <FormButton
            isDangerous
            label="Remove"
            title={`Remove ${name}?`}
            action="Remove"
            outdates="devices"
            send={() => request("DELETE /api/devices/{name}", { path: { name } })}
          >
            <p>It is cut off at once, and its machines get no more data from it.</p>
          </FormButton>
        </div>
      </td>
    </tr>
  );
}
