"use client";

import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import type { DevicesJson } from "../../server/shared/api/types";
import { AdminPage } from "../access/admin-page";
import { NameField } from "../access/fields";
import { Copyable } from "../controls/copyable";
import { Failure } from "../controls/failure";
import { FormButton, type Fields } from "../controls/form-button";
import { Table } from "../controls/table";
import { request } from "../live/request";
import { DeviceRow } from "./device-row";
import { RightsFields, rightsIn } from "./rights-fields";

const BROKER_WORDS: Record<DevicesJson["broker"], string> = {
  open: "The embedded broker takes any client on this computer, with no password.",
  guarded: "The embedded broker takes only these devices, each on its own topics.",
  external: "This server uses your own broker, so passwords and topic rights are set there.",
};

export default function DevicesPage(): ReactNode {
  return (
    <AdminPage title="Devices">
      <Devices />
    </AdminPage>
  );
}

function Devices(): ReactNode {
  const { data, error } = useQuery({
    queryKey: ["devices"],
    queryFn: () => request("GET /api/devices"),
    refetchInterval: 2000,
  });
  if (!data) return <Failure what="Not loaded" error={error} />;

  return (
    <>
      <p className="text-muted">{BROKER_WORDS[data.broker]}</p>
      {data.broker !== "external" && <NewDevice isFirst={data.devices.length === 0 && data.broker === "open"} />}
      {data.devices.length > 0 && (
        <div className="panel">
          <Table label="Devices" headings={["Name", "May publish to", "State", ""]}>
            {data.devices.map((device) => (
              <DeviceRow key={device.name} device={device} />
            ))}
          </Table>
        </div>
      )}
    </>
  );
}

interface Credentials {
  name: string;
  password: string;
}

function NewDevice({ isFirst }: { isFirst: boolean }): ReactNode {
  async function send(fields: Fields): Promise<Credentials> {
    const name = fields.one("name");
    return { name, ...(await request("POST /api/devices", { body: { name, ...rightsIn(fields) } })) };
  }
  const result = ({ name, password }: Credentials): ReactNode => (
    <>
      <p className="notice">Put these into the device now. The password is not kept, and cannot be shown again.</p>
      <Copyable label="MQTT user name" text={name} />
      <Copyable label="MQTT password" text={password} />
    </>
  );

  return (
    <div>
      <FormButton
        isPrimary
        label="Add a device"
        title="Add a device"
        action="Add"
        outdates="devices"
        {...{ send, result }}
      >
        <NameField hint="The gateway or sensor. This is also its MQTT user name." />
        <RightsFields rights={{ machines: [], topics: [] }} />
        {isFirst && <p className="notice">Once there is a device, every client that has no password is cut off.</p>}
      </FormButton>
    </div>
  );
}
