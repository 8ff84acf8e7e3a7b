import protobuf from "protobufjs";

// Written field by field from the specification's numbers, so that it shares nothing with the server's schema.
const TYPES = { Int8: 1, Int16: 2, Int32: 3, Int64: 4, UInt32: 7, UInt64: 8, Float: 9, Double: 10, Boolean: 11 };
const tag = (writer, field, wireType) => writer.uint32((field << 3) | wireType);

function nested(writer, field, write) {
  write(tag(writer, field, 2).fork());
  writer.ldelim();
}

/** `{ name, alias, type, value, time, quality, isHistorical, members }`. DATA leaves out the type, as it should. */
function writeMetric(writer, metric, isBirth) {
  const { name, alias, type = "Double", value, time, quality, isHistorical, members, isDefinition } = metric;
  if (name !== undefined) tag(writer, 1, 2).string(name);
  if (alias !== undefined) tag(writer, 2, 0).uint64(alias);
  if (time !== undefined) tag(writer, 3, 0).uint64(time);
  if (isBirth) tag(writer, 4, 0).uint32(members ? 19 : TYPES[type]);
  if (isHistorical) tag(writer, 5, 0).bool(true);
  if (quality !== undefined) {
    nested(writer, 9, (properties) => {
      tag(properties, 1, 2).string("Quality");
      nested(properties, 2, (property) => tag(tag(property, 1, 0).uint32(3), 3, 0).uint32(quality));
    });
  }
  if (members) {
    nested(writer, 18, (template) => {
      for (const member of members) nested(template, 2, (inner) => writeMetric(inner, member, isBirth));
      tag(template, 5, 0).bool(isDefinition);
    });
  } else if (value === null) tag(writer, 7, 0).bool(true);
  else if (type === "Float") tag(writer, 12, 5).float(value);
  else if (type === "Double") tag(writer, 13, 1).double(value);
  else if (type === "Boolean") tag(writer, 14, 0).bool(value);
  else if (type.endsWith("64")) tag(writer, 11, 0).int64(value);
  else tag(writer, 10, 0).uint32(value >>> 0);
}

export function sparkplugPayload({ time, seq, metrics = [], isBirth = false, uuid, body }) {
  const writer = protobuf.Writer.create();
  if (time !== undefined) tag(writer, 1, 0).uint64(time);
  for (const metric of metrics) nested(writer, 2, (inner) => writeMetric(inner, metric, isBirth));
  if (seq !== undefined) tag(writer, 3, 0).uint64(seq);
  if (uuid !== undefined) tag(tag(writer, 4, 2).string(uuid), 5, 2).bytes(body);
  return Buffer.from(writer.finish());
}

/** An edge node of the group Pit, which numbers its messages as the specification says. */
export function edgeNode(name, send, now = Date.now) {
  let seq = 0;
  const topic = (type, device) => ["spBv1.0/Pit", type, name, device ?? []].flat().join("/");
  const bdSeq = (value) => ({ name: "bdSeq", type: "Int64", value });
  /** Takes the next number, and gives a function that sends the message. */
  const prepare = (type, metrics, device) => {
    const payload = sparkplugPayload({ time: now(), seq: seq++ % 256, metrics, isBirth: type.endsWith("BIRTH") });
    return () => send(topic(type, device), payload);
  };
  const will = (session = 0) => ({
    topic: topic("NDEATH"),
    payload: sparkplugPayload({ metrics: [bdSeq(session)], isBirth: true }),
  });
  return {
    prepare,
    will,
    birth(metrics = [], session = 0) {
      seq = 0;
      return prepare("NBIRTH", [bdSeq(session), ...metrics])();
    },
    data: (metrics) => prepare("NDATA", metrics)(),
    death: (session) => send(will(session).topic, will(session).payload),
    device: (device) => ({
      birth: (metrics) => prepare("DBIRTH", metrics, device)(),
      data: (metrics) => prepare("DDATA", metrics, device)(),
      death: () => prepare("DDEATH", [], device)(),
    }),
  };
}
