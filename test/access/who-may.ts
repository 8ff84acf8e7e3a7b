// Who may do what. `walk.test.ts` holds the server to this, and fails on a route or an event that is not here.

/** The least role for each route. A HEAD goes with its GET. */
export const ROUTES = {
  "GET /healthz": "anyone",
  "GET /readyz": "anyone",
  "POST /api/sign-in": "anyone",
  // The pages, but for the sign-in page itself.
  "GET /*": "viewer",
  "GET /metrics": "viewer",
  "GET /api/openapi.json": "viewer",
  "GET /api/status": "viewer",

  "GET /api/me": "viewer",
  "PUT /api/me/password": "viewer",
  "POST /api/sign-out": "viewer",
  "GET /api/users": "admin",
  "POST /api/users": "admin",
  "PUT /api/users/:name/role": "admin",
  "PUT /api/users/:name/password": "admin",
  "DELETE /api/users/:name": "admin",
  "DELETE /api/sign-ins/:id": "admin",
  "GET /api/tokens": "admin",
  "POST /api/tokens": "admin",
  "DELETE /api/tokens/:name": "admin",
  "GET /api/devices": "admin",
  "POST /api/devices": "admin",
  "PUT /api/devices/:name": "admin",
  "DELETE /api/devices/:name": "admin",
  "GET /api/audit": "admin",

  "GET /api/machines": "viewer",
  "GET /api/machines/:id": "viewer",
  "GET /api/machines/:id/series": "viewer",
  "GET /api/machines/:id/channels": "viewer",
  "GET /api/machines/:id/export.csv": "viewer",

  "GET /api/machine-files": "viewer",
  "POST /api/machine-preview": "viewer",
  "POST /api/machine-preview/plan": "viewer",
  "GET /api/machines/:id/file": "viewer",
  "GET /api/machines/:id/versions": "viewer",
  "PUT /api/machines/:id/file": "admin",
  "DELETE /api/machines/:id": "admin",

  "GET /api/alarms": "viewer",
  "GET /api/alarms/:id": "viewer",
  "GET /api/alarm-changes": "viewer",
  "GET /api/suppressions": "viewer",
  "GET /api/reports/alarms": "viewer",
  "GET /api/reports/zones": "viewer",
  "POST /api/alarms/:id/acknowledge": "operator",
  "POST /api/alarms/acknowledge": "operator",
  "POST /api/alarms/shelve": "operator",
  "DELETE /api/machines/:id/shelves/:rule": "operator",
  "PUT /api/machines/:id/out-of-service": "operator",
  "DELETE /api/machines/:id/out-of-service": "operator",

  "GET /api/connections": "viewer",
  "GET /api/connections/unclaimed": "admin",
  "POST /api/connections/preview": "admin",
  "POST /api/connections/rebirth": "admin",

  "GET /api/alarms/:id/waveform": "viewer",
  "GET /api/machines/:id/spectrum": "viewer",
  "GET /api/machines/:id/waterfall": "viewer",
  "GET /api/machines/:id/waveforms": "viewer",

  "GET /api/machines/:id/map": "viewer",
  "GET /api/machines/:id/study": "viewer",
  "GET /api/machines/:id/card": "viewer",
  "GET /api/machines/:id/plan": "viewer",

  "GET /api/recordings": "viewer",
  "POST /api/recordings": "operator",
  "POST /api/recordings/:id/preview": "operator",
  "DELETE /api/recordings/:id": "operator",
  "POST /api/replays": "operator",
  "DELETE /api/replays/:id": "operator",
  "GET /api/replays/:id": "viewer",
  "GET /api/replays/:id/frame": "viewer",
  "GET /api/replays/:id/alarms": "viewer",
  "GET /api/replays/:id/machines/:machine/series": "viewer",
  "GET /api/replays/:id/machines/:machine/map": "viewer",
  "GET /api/replays/:id/machines/:machine/plan": "viewer",
  "POST /api/back-tests": "admin",
  "GET /api/back-tests/:id": "admin",
  "DELETE /api/back-tests/:id": "admin",

  "GET /api/machines/:id/calibration": "viewer",
  "GET /api/machines/:id/unfelt-zones": "viewer",
  "POST /api/machines/:id/unfelt-zones/offer": "viewer",
  "GET /api/tools": "viewer",
  "GET /api/machines/:id/tools": "viewer",
  "POST /api/machines/:id/tools": "operator",
  "POST /api/machines/:id/tap-test": "operator",

  "GET /api/notifications": "admin",
  "GET /api/notification-targets": "admin",
  "POST /api/notification-targets": "admin",
  "PUT /api/notification-targets/:id": "admin",
  "DELETE /api/notification-targets/:id": "admin",
  "POST /api/notification-targets/:id/test": "admin",
};

/** The least role for each socket.io event. */
export const EVENTS = {
  snapshot: "viewer",
  machines: "viewer",
  tiles: "viewer",
  summaries: "viewer",
  alarm: "viewer",
  suppressions: "viewer",
  status: "viewer",
};

/** Those that a client may send. They change nothing but what it is sent, so they are for any viewer. */
export const CLIENT_EVENTS = ["follow"];
