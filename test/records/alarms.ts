export const RAISED = { kind: "raised", time: 1 };
export const alarm = (id, more) => ({
  id,
  machine: "rig",
  rule: "buckling",
  priority: "medium",
  peakPriority: "high",
  state: "unacknowledged",
  message: "Feed '); --",
  advice: "Ease it",
  raisedAt: 1766300000_123456,
  clearedAt: null,
  acknowledgedAt: null,
  acknowledgedBy: null,
  announced: true,
  partOf: null,
  evidence: null,
  ...more,
});
