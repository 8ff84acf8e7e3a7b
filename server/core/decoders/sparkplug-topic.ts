const SPARKPLUG_NAMESPACE = "spBv1.0";

export const isSparkplugTopic = (topic: string): boolean => topic.startsWith(`${SPARKPLUG_NAMESPACE}/`);

/** `spBv1.0/group/type/node`, or the same with `/device`. */
export interface SparkplugTopic {
  group: string;
  /** Such as NBIRTH or DDATA. */
  type: string;
  node: string;
  device?: string;
}

export function sparkplugTopicOf(topic: string): SparkplugTopic | undefined {
  const [namespace, group, type, node, device, ...rest] = topic.split("/");
  if (namespace !== SPARKPLUG_NAMESPACE || !group || !type || !node || device === "" || rest.length > 0)
    return undefined;
  return { group, type, node, device };
}

export function topicOf({ group, type, node, device }: SparkplugTopic): string {
  return [SPARKPLUG_NAMESPACE, group, type, node, device ?? []].flat().join("/");
}

/** The filter for every message of one node or one device, by which a source names it. */
export const senderOf = (topic: SparkplugTopic): string => topicOf({ ...topic, type: "+" });
