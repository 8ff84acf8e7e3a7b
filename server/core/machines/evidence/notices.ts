import { isSeq, parseDocument, YAMLSeq } from "yaml";
import { messageOf } from "../../../shared/messages/catalogue";
import { word } from "../../../shared/messages/wording";
import { zoneIdSchema, zoneKeyOf, type ZoneId } from "./schema";

const KEY = "unfeltZones";

/** A machine's file with one more zone as a notice, on a line of its own. Its comments are kept. */
export function withNotice(text: string, zone: ZoneId): string {
  const document = parseDocument(text);
  const written = document.get(KEY);
  const zones = isSeq(written) ? written : new YAMLSeq();
  zones.flow = false;
  zones.add(document.createNode(zone, { flow: true }));
  document.set(KEY, zones);
  return document.toString({ lineWidth: 0 });
}

/** A machine's file in which a zone alarms again. */
export function withoutNotice(text: string, zone: ZoneId): string {
  const document = parseDocument(text);
  const zones = document.get(KEY);
  if (!isSeq(zones)) return text;
  const keys = zoneIdSchema.array().parse(zones.toJS(document)).map(zoneKeyOf);
  zones.items = zones.items.filter((_, index) => keys[index] !== zoneKeyOf(zone));
  if (zones.items.length === 0) document.delete(KEY);
  return document.toString({ lineWidth: 0 });
}

/** Such as "Critical speed, mode 1 in the hole, on 2 rods". */
export function noticeName(zone: ZoneId): string {
  const { rule, mode, place, rods, region, source } = zone;
  const name =
    rule === "parametric"
      ? messageOf("zone.parametric", { mode, place, region, source })
      : messageOf("zone.critical-speed", { mode, place });
  return word(rods === undefined ? name : messageOf("zone.on-rods", { name, rods }));
}
