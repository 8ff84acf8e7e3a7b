/** Names for the parts of the API that the dashboard handles. All of them come from the OpenAPI document. */
import type { components } from "./openapi";
import type { Answer, Body, Query } from "./routes";

type Schemas = components["schemas"];

export type MachineView = Schemas["Machine"];
/** A machine's state and values, without its limits. It costs a small part of the whole view. */
export type Tile = Pick<MachineView, "id" | "state" | "activity" | "time" | "behindSeconds" | "channels">;
export type Zone = MachineView["zones"][number];
export type Health = MachineView["channels"][string]["health"];
export type Setting = NonNullable<MachineView["setting"]>;
export type Status = Schemas["Status"];
export type Series = Schemas["Series"];

export type AlarmJson = Schemas["Alarm"];
export type Evidence = NonNullable<AlarmJson["evidence"]>;
export type ChangeJson = Schemas["AlarmChange"];
export type ChangeKind = ChangeJson["kind"];
export type SuppressionJson = Schemas["Suppression"];
export type AlarmReportJson = Schemas["AlarmReport"];

export type StabilityMap = Schemas["StabilityMap"];
export type HolePlanJson = Schemas["HolePlan"];
export type DrillingCard = Schemas["DrillingCard"];
type Study = Schemas["Study"];
export type Chart = Study["charts"][number];
export type Control = Study["controls"][number];

export type MachineEntry = Answer<"GET /api/machine-files">[number];
export type MachineFileJson = Schemas["MachineFile"];
export type MachinePreview = Schemas["MachinePreview"];
export type Offer = Schemas["Offer"];
export type NoticeZone = Schemas["NoticeZone"];
export type SurveyJson = Schemas["Survey"];
export type ToolJson = Schemas["Tool"];
export type ExposureJson = Schemas["Exposure"];

export type SpectrumJson = Schemas["Spectrum"];
export type WaterfallJson = Schemas["Waterfall"];
export type TraceChoice = Required<Pick<Query<"GET /api/machines/{id}/spectrum">, "kind" | "axis">>;

export type Connections = Schemas["Connections"];
export type SourceJson = Connections["sources"][number];
export type MappingDraft = Body<"POST /api/connections/preview">;
export type MappingPreview = Schemas["MappingPreview"];

export type RecordingJson = Schemas["Recording"];
export type Shelf = Answer<"GET /api/recordings">;
export type PreviewJson = Answer<"POST /api/recordings/{id}/preview">;
export type DoubtJson = Schemas["Doubt"];
export type Source = Body<"POST /api/replays">["source"];
export type ReplayJson = Schemas["Replay"];
export type FrameJson = Answer<"GET /api/replays/{id}/frame">;
export type BackTestJson = Schemas["BackTest"];
export type JobJson<Result> =
  Exclude<Answer<"GET /api/replays/{id}">, { state: "ready" }> | { state: "ready"; result: Result };

export type TargetJson = Schemas["NotificationTarget"];
export type ShownSettings = TargetJson["settings"];
export type TargetDraft = Body<"POST /api/notification-targets">;

export type Me = Schemas["Me"];
export type UserJson = Schemas["User"];
export type Role = UserJson["role"];
export type DevicesJson = Schemas["Devices"];
export type DeviceRights = Required<Body<"PUT /api/devices/{name}">>;
export type AuditEntryJson = Schemas["AuditEntry"];
