import type { ReactNode } from "react";
import type { DeviceRights } from "../../server/shared/api/types";
import { Checkbox, TextArea } from "../controls/field";
import type { Fields } from "../controls/form-button";
import { useLive } from "../live/provider";

export function rightsIn({ one, all }: Fields): DeviceRights {
  const topics = one("topics")
    .split("\n")
    .map((line) => line.trim());
  return { machines: all("machines"), topics: topics.filter((topic) => topic !== "") };
}

export function RightsFields({ rights }: { rights: DeviceRights }): ReactNode {
  const names = new Map(useLive().machines.map(({ id, name }) => [id, name]));
  const ids = [...new Set([...rights.machines, ...names.keys()])];
  return (
    <>
      {ids.length > 0 && (
        <fieldset>
          <legend className="text-sm font-medium">Machines that it sends for</legend>
          <div className="grid max-h-56 gap-x-4 overflow-y-auto sm:grid-cols-2">
            {ids.map((id) => (
              <Checkbox
                key={id}
                label={names.get(id) ?? id}
                name="machines"
                value={id}
                defaultChecked={rights.machines.includes(id)}
              />
            ))}
          </div>
        </fieldset>
      )}
      <TextArea
        label="Other topics"
        name="topics"
        rows={3}
        spellCheck={false}
        defaultValue={rights.topics.join("\n")}
        hint="One a line, with + and # as in MQTT. A machine above allows only whirlwatch/<its id>, so list the topics of its sources here."
      />
    </>
  );
}
