// Made from the server's OpenAPI document by `npm run contract`. Do not edit it.

export interface paths {
  "/api/alarms": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /** Alarms, newest first */
    get: {
      parameters: {
        query?: {
          machine?: string;
          /** @description If true, only alarms that are active or need an acknowledgement */
          open?: string;
          /** @description Leaves out alarms that were over before this */
          from?: string;
          /** @description Leaves out alarms that were raised at this time or later */
          to?: string;
          /** @description The id of the last alarm of the page before */
          after?: string;
          limit?: number;
        };
        header?: never;
        path?: never;
        cookie?: never;
      };
      requestBody?: never;
      responses: {
        /** @description Default Response */
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            "application/json": components["schemas"]["Alarm"][];
          };
        };
      };
    };
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/api/alarms/{id}": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /** One alarm */
    get: {
      parameters: {
        query?: never;
        header?: never;
        path: {
          id: string;
        };
        cookie?: never;
      };
      requestBody?: never;
      responses: {
        /** @description Default Response */
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            "application/json": components["schemas"]["Alarm"];
          };
        };
      };
    };
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/api/alarm-changes": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /** What happened to alarms, shelves and machines' service, newest first */
    get: {
      parameters: {
        query?: {
          machine?: string;
          alarm?: string;
          limit?: number;
        };
        header?: never;
        path?: never;
        cookie?: never;
      };
      requestBody?: never;
      responses: {
        /** @description Default Response */
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            "application/json": components["schemas"]["AlarmChange"][];
          };
        };
      };
    };
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/api/alarms/{id}/acknowledge": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /** Acknowledge an alarm. Doing it again changes nothing */
    post: {
      parameters: {
        query?: never;
        header?: never;
        path: {
          id: string;
        };
        cookie?: never;
      };
      requestBody: {
        content: {
          "application/json": {
            comment?: string;
          } | null;
        };
      };
      responses: {
        /** @description Default Response */
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            "application/json": components["schemas"]["Alarm"];
          };
        };
      };
    };
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/api/alarms/acknowledge": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /** Acknowledge several alarms, by id, so that none is acknowledged unseen */
    post: {
      parameters: {
        query?: never;
        header?: never;
        path?: never;
        cookie?: never;
      };
      requestBody: {
        content: {
          "application/json": {
            ids: string[];
            comment?: string;
          };
        };
      };
      responses: {
        /** @description Default Response */
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            "application/json": components["schemas"]["Alarm"][];
          };
        };
      };
    };
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/api/alarms/shelve": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /** Keep the rules of these alarms quiet on their machines for a time */
    post: {
      parameters: {
        query?: never;
        header?: never;
        path?: never;
        cookie?: never;
      };
      requestBody: {
        content: {
          "application/json": {
            ids: string[];
            minutes: number;
            reason: string;
            /**
             * @description The highest to keep quiet. By default, the one that each alarm shows
             * @enum {string}
             */
            priority?: "medium" | "high";
          };
        };
      };
      responses: {
        /** @description Default Response */
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            "application/json": components["schemas"]["Suppression"][];
          };
        };
      };
    };
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/api/suppressions": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /** Shelved rules, and machines that are out of service */
    get: {
      parameters: {
        query?: never;
        header?: never;
        path?: never;
        cookie?: never;
      };
      requestBody?: never;
      responses: {
        /** @description Default Response */
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            "application/json": components["schemas"]["Suppression"][];
          };
        };
      };
    };
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/api/machines/{id}/shelves/{rule}": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    post?: never;
    /** Unshelve a rule before its time */
    delete: {
      parameters: {
        query?: never;
        header?: never;
        path: {
          id: string;
          rule: string;
        };
        cookie?: never;
      };
      requestBody?: never;
      responses: {
        /** @description Default Response */
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            "application/json": components["schemas"]["Suppression"][];
          };
        };
      };
    };
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/api/machines/{id}/out-of-service": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    /** Keep all of a machine's alarms quiet until it is returned to service */
    put: {
      parameters: {
        query?: never;
        header?: never;
        path: {
          id: string;
        };
        cookie?: never;
      };
      requestBody: {
        content: {
          "application/json": {
            reason: string;
          };
        };
      };
      responses: {
        /** @description Default Response */
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            "application/json": components["schemas"]["Suppression"][];
          };
        };
      };
    };
    post?: never;
    /** Return a machine to service */
    delete: {
      parameters: {
        query?: never;
        header?: never;
        path: {
          id: string;
        };
        cookie?: never;
      };
      requestBody?: never;
      responses: {
        /** @description Default Response */
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            "application/json": components["schemas"]["Suppression"][];
          };
        };
      };
    };
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/api/audit": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /** Who changed what, newest first */
    get: {
      parameters: {
        query?: {
          actor?: string;
          /** @description The id of the last entry of the page before */
          before?: number;
          limit?: number;
        };
        header?: never;
        path?: never;
        cookie?: never;
      };
      requestBody?: never;
      responses: {
        /** @description Default Response */
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            "application/json": components["schemas"]["AuditEntry"][];
          };
        };
      };
    };
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/api/back-tests": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /** Start judging old data by a machine as it is saved, and as it is edited. Nothing is saved */
    post: {
      parameters: {
        query?: never;
        header?: never;
        path?: never;
        cookie?: never;
      };
      requestBody: {
        content: {
          "application/json": {
            /** @description The edited machine file */
            text: string;
            source:
              | {
                  recording: string;
                  /**
                   * @description How to read the file: the flags of `check`, such as `column` and `timeZone`
                   * @default {}
                   */
                  flags?: {
                    [key: string]: string | string[];
                  };
                  /** @description When a recording with no dates starts. By default, 1970 */
                  undatedStart?: string;
                }
              | {
                  /** @description A machine's id */
                  history: string;
                  /** @description ISO 8601 */
                  from: string;
                  /** @description ISO 8601 */
                  to: string;
                };
          };
        };
      };
      responses: {
        /** @description Default Response */
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            "application/json": {
              id: string;
            };
          };
        };
      };
    };
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/api/back-tests/{id}": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /** How far a back-test has come, or its alarms before and after */
    get: {
      parameters: {
        query?: never;
        header?: never;
        path: {
          id: string;
        };
        cookie?: never;
      };
      requestBody?: never;
      responses: {
        /** @description Default Response */
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            "application/json":
              | {
                  /** @enum {string} */
                  state: "working";
                  stage: string;
                  share: number;
                }
              | {
                  /** @enum {string} */
                  state: "failed";
                  error: string;
                  doubts: components["schemas"]["Doubt"][];
                }
              | {
                  /** @enum {string} */
                  state: "ready";
                  result: components["schemas"]["BackTest"];
                };
          };
        };
      };
    };
    put?: never;
    post?: never;
    /** End a back-test */
    delete: {
      parameters: {
        query?: never;
        header?: never;
        path: {
          id: string;
        };
        cookie?: never;
      };
      requestBody?: never;
      responses: {
        /** @description Default Response */
        200: {
          headers: {
            [name: string]: unknown;
          };
          content?: never;
        };
      };
    };
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/api/machines/{id}/calibration": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /** Where a machine shakes, against where its model says. Nothing is saved */
    get: {
      parameters: {
        query?: {
          /** @description By default a day before `to` */
          from?: string;
          /** @description Not included. By default, now */
          to?: string;
        };
        header?: never;
        path: {
          id: string;
        };
        cookie?: never;
      };
      requestBody?: never;
      responses: {
        /** @description Default Response */
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            "application/json": components["schemas"]["Survey"];
          };
        };
      };
    };
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/api/machines/{id}/tap-test": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /** Read a saw's tap test from a WAV file, sent as the body. Nothing is saved */
    post: {
      parameters: {
        query?: never;
        header?: never;
        path: {
          id: string;
        };
        cookie?: never;
      };
      requestBody?: never;
      responses: {
        /** @description Default Response */
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            "application/json": components["schemas"]["TapTest"];
          };
        };
      };
    };
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/api/connections": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /** The broker, the store and every source */
    get: {
      parameters: {
        query?: never;
        header?: never;
        path?: never;
        cookie?: never;
      };
      requestBody?: never;
      responses: {
        /** @description Default Response */
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            "application/json": components["schemas"]["Connections"];
          };
        };
      };
    };
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/api/connections/unclaimed": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /** Topics that no machine takes. On a plant's broker, asking keeps the server listening for a minute */
    get: {
      parameters: {
        query?: never;
        header?: never;
        path?: never;
        cookie?: never;
      };
      requestBody?: never;
      responses: {
        /** @description Default Response */
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            "application/json": components["schemas"]["Unclaimed"];
          };
        };
      };
    };
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/api/devices": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /** Who may use the embedded broker */
    get: {
      parameters: {
        query?: never;
        header?: never;
        path?: never;
        cookie?: never;
      };
      requestBody?: never;
      responses: {
        /** @description Default Response */
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            "application/json": components["schemas"]["Devices"];
          };
        };
      };
    };
    put?: never;
    /** Add a device. Only this answer holds its password */
    post: {
      parameters: {
        query?: never;
        header?: never;
        path?: never;
        cookie?: never;
      };
      requestBody: {
        content: {
          "application/json": {
            /**
             * @description It may use `whirlwatch/<id>/#` for each of these
             * @default []
             */
            machines?: string[];
            /**
             * @description Further topics, with `+` and `#`, for `sources`
             * @default []
             */
            topics?: string[];
            name: string;
          };
        };
      };
      responses: {
        /** @description Default Response */
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            "application/json": {
              password: string;
            };
          };
        };
      };
    };
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/api/devices/{name}": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    /** Change a device's topics */
    put: {
      parameters: {
        query?: never;
        header?: never;
        path: {
          name: string;
        };
        cookie?: never;
      };
      requestBody: {
        content: {
          "application/json": {
            /**
             * @description It may use `whirlwatch/<id>/#` for each of these
             * @default []
             */
            machines?: string[];
            /**
             * @description Further topics, with `+` and `#`, for `sources`
             * @default []
             */
            topics?: string[];
          };
        };
      };
      responses: {
        /** @description Default Response */
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            "application/json": {
              /** @enum {boolean} */
              ok: true;
            };
          };
        };
      };
    };
    post?: never;
    /** Remove a device */
    delete: {
      parameters: {
        query?: never;
        header?: never;
        path: {
          name: string;
        };
        cookie?: never;
      };
      requestBody?: never;
      responses: {
        /** @description Default Response */
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            "application/json": {
              /** @enum {boolean} */
              ok: true;
            };
          };
        };
      };
    };
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/api/machines/{id}/map": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /** Its zones over speed and feed, or speed and rim rise */
    get: {
      parameters: {
        query?: {
          rods?: number;
          /** @description Of the bit, in m */
          depth?: number;
          /** @description Percent of the feed */
          pulsation?: number;
          /** @description Hz */
          hammerRate?: number;
        };
        header?: never;
        path: {
          id: string;
        };
        cookie?: never;
      };
      requestBody?: never;
      responses: {
        /** @description Default Response */
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            "application/json": components["schemas"]["StabilityMap"];
          };
        };
      };
    };
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/api/machines/{id}/study": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /** Its physics in charts, with other values in place of its file's */
    get: {
      parameters: {
        query?: {
          rods?: number;
          /** @description Of the bit, in m */
          depth?: number;
          /** @description Percent of the feed */
          pulsation?: number;
          /** @description Hz */
          hammerRate?: number;
          speed?: number;
          feed?: number;
          rimRise?: number;
          /** @description mm */
          thickness?: number;
          /** @description mm */
          collar?: number;
        };
        header?: never;
        path: {
          id: string;
        };
        cookie?: never;
      };
      requestBody?: never;
      responses: {
        /** @description Default Response */
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            "application/json": components["schemas"]["Study"];
          };
        };
      };
    };
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/api/machines/{id}/card": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /** A rig's safe speed windows by rod count, depth and feed */
    get: {
      parameters: {
        query?: {
          /** @description The first rod count */
          from?: number;
          rows?: number;
          /** @description In N: the feeds are round in it */
          unit?: number;
          /** @description The string above the collar at the end of a rod, in m */
          stickUp?: number;
        };
        header?: never;
        path: {
          id: string;
        };
        cookie?: never;
      };
      requestBody?: never;
      responses: {
        /** @description Default Response */
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            "application/json": components["schemas"]["DrillingCard"];
          };
        };
      };
    };
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/api/machines/{id}/plan": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /** A rig's hole plan: a speed to hold for each stretch of depth */
    get: {
      parameters: {
        query?: {
          /** @description N */
          feed?: number;
          /** @description The rpm to keep near */
          speed?: number;
          /** @description m */
          holeDepth?: number;
          /** @description The string above the collar at the end of a rod, in m */
          stickUp?: number;
          /** @description A deep hole is planned for the ten rods or so that these are among */
          rods?: number;
        };
        header?: never;
        path: {
          id: string;
        };
        cookie?: never;
      };
      requestBody?: never;
      responses: {
        /** @description Default Response */
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            "application/json": components["schemas"]["HolePlan"];
          };
        };
      };
    };
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/api/replays/{id}/machines/{machine}/map": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /** The map of the machine that a replay is judged by */
    get: {
      parameters: {
        query?: {
          rods?: number;
          /** @description Of the bit, in m */
          depth?: number;
          /** @description Percent of the feed */
          pulsation?: number;
          /** @description Hz */
          hammerRate?: number;
        };
        header?: never;
        path: {
          id: string;
          machine: string;
        };
        cookie?: never;
      };
      requestBody?: never;
      responses: {
        /** @description Default Response */
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            "application/json": components["schemas"]["StabilityMap"];
          };
        };
      };
    };
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/api/replays/{id}/machines/{machine}/plan": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /** The plan of the machine that a replay is judged by */
    get: {
      parameters: {
        query?: {
          /** @description N */
          feed?: number;
          /** @description The rpm to keep near */
          speed?: number;
          /** @description m */
          holeDepth?: number;
          /** @description The string above the collar at the end of a rod, in m */
          stickUp?: number;
          /** @description A deep hole is planned for the ten rods or so that these are among */
          rods?: number;
        };
        header?: never;
        path: {
          id: string;
          machine: string;
        };
        cookie?: never;
      };
      requestBody?: never;
      responses: {
        /** @description Default Response */
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            "application/json": components["schemas"]["HolePlan"];
          };
        };
      };
    };
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/api/machines/{id}/channels": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /** The channels that a machine can have */
    get: {
      parameters: {
        query?: never;
        header?: never;
        path: {
          id: string;
        };
        cookie?: never;
      };
      requestBody?: never;
      responses: {
        /** @description Default Response */
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            "application/json": components["schemas"]["Channel"][];
          };
        };
      };
    };
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/api/machines/{id}/export.csv": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /** Every stored sample, as CSV that `check` reads */
    get: {
      parameters: {
        query?: {
          /** @description By default an hour before `to` */
          from?: string;
          /** @description Not included. By default, now */
          to?: string;
          /** @description Names with commas between. By default, those with data in that time */
          channels?: string;
        };
        header?: never;
        path: {
          id: string;
        };
        cookie?: never;
      };
      requestBody?: never;
      responses: {
        /** @description Default Response */
        200: {
          headers: {
            [name: string]: unknown;
          };
          content?: never;
        };
      };
    };
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/healthz": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /** The server is alive */
    get: {
      parameters: {
        query?: never;
        header?: never;
        path?: never;
        cookie?: never;
      };
      requestBody?: never;
      responses: {
        /** @description Default Response */
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            "application/json": {
              /** @enum {boolean} */
              ok: true;
            };
          };
        };
      };
    };
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/readyz": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /** It is taking data */
    get: {
      parameters: {
        query?: never;
        header?: never;
        path?: never;
        cookie?: never;
      };
      requestBody?: never;
      responses: {
        /** @description Default Response */
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            "application/json": {
              /** @enum {boolean} */
              ok: true;
            };
          };
        };
      };
    };
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/metrics": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /** Prometheus text */
    get: {
      parameters: {
        query?: never;
        header?: never;
        path?: never;
        cookie?: never;
      };
      requestBody?: never;
      responses: {
        /** @description Default Response */
        200: {
          headers: {
            [name: string]: unknown;
          };
          content?: never;
        };
      };
    };
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/api/status": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /** The monitor's own state */
    get: {
      parameters: {
        query?: never;
        header?: never;
        path?: never;
        cookie?: never;
      };
      requestBody?: never;
      responses: {
        /** @description Default Response */
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            "application/json": components["schemas"]["Status"];
          };
        };
      };
    };
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/api/machine-files": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /** The newest version of every machine, also of retired ones */
    get: {
      parameters: {
        query?: never;
        header?: never;
        path?: never;
        cookie?: never;
      };
      requestBody?: never;
      responses: {
        /** @description Default Response */
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            "application/json": {
              version: number;
              /** Format: date-time */
              savedAt: string;
              /** @description Null if it was loaded from `--machines` */
              savedBy: string | null;
              id: string;
              readOnly: boolean;
              isRetired: boolean;
            }[];
          };
        };
      };
    };
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/api/machines/{id}/file": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /** A machine's file */
    get: {
      parameters: {
        query?: never;
        header?: never;
        path: {
          id: string;
        };
        cookie?: never;
      };
      requestBody?: never;
      responses: {
        /** @description Default Response */
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            "application/json": components["schemas"]["MachineFile"];
          };
        };
      };
    };
    /** Add or change a machine */
    put: {
      parameters: {
        query?: never;
        header?: never;
        path: {
          id: string;
        };
        cookie?: never;
      };
      requestBody: {
        content: {
          "application/json": {
            text: string;
            /**
             * @description The version that was edited, or 0 for a new machine
             * @default 0
             */
            version?: number;
          };
        };
      };
      responses: {
        /** @description Default Response */
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            "application/json": components["schemas"]["MachineFile"];
          };
        };
      };
    };
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/api/machines/{id}": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /** One machine */
    get: {
      parameters: {
        query?: never;
        header?: never;
        path: {
          id: string;
        };
        cookie?: never;
      };
      requestBody?: never;
      responses: {
        /** @description Default Response */
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            "application/json": components["schemas"]["Machine"];
          };
        };
      };
    };
    put?: never;
    post?: never;
    /** Retire a machine. Its versions, alarms and history are kept */
    delete: {
      parameters: {
        query?: never;
        header?: never;
        path: {
          id: string;
        };
        cookie?: never;
      };
      requestBody?: never;
      responses: {
        /** @description Default Response */
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            "application/json": components["schemas"]["MachineFile"];
          };
        };
      };
    };
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/api/machines/{id}/versions": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /** The versions of a machine's file, newest first, also of a retired one */
    get: {
      parameters: {
        query?: {
          /** @description The last version of the page before */
          before?: number;
          limit?: number;
        };
        header?: never;
        path: {
          id: string;
        };
        cookie?: never;
      };
      requestBody?: never;
      responses: {
        /** @description Default Response */
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            "application/json": components["schemas"]["MachineVersion"][];
          };
        };
      };
    };
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/api/machine-preview": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /** What is wrong with a machine file, or else its zones. Nothing is saved */
    post: {
      parameters: {
        query?: never;
        header?: never;
        path?: never;
        cookie?: never;
      };
      requestBody: {
        content: {
          "application/json": {
            text: string;
            /**
             * @description A drill's feed, as a share of its `maxFeed`
             * @default 0.5
             */
            feedShare?: number;
          };
        };
      };
      responses: {
        /** @description Default Response */
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            "application/json": components["schemas"]["MachinePreview"];
          };
        };
      };
    };
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/api/machine-preview/plan": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /** The hole plan of a rig's file. Nothing is saved */
    post: {
      parameters: {
        query?: never;
        header?: never;
        path?: never;
        cookie?: never;
      };
      requestBody: {
        content: {
          "application/json": {
            text: string;
          };
        };
      };
      responses: {
        /** @description Default Response */
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            "application/json": components["schemas"]["HolePlan"];
          };
        };
      };
    };
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/api/machines": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /** Every machine */
    get: {
      parameters: {
        query?: never;
        header?: never;
        path?: never;
        cookie?: never;
      };
      requestBody?: never;
      responses: {
        /** @description Default Response */
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            "application/json": components["schemas"]["Machine"][];
          };
        };
      };
    };
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/api/machines/{id}/series": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /** A channel's history, in up to `points` buckets of equal width */
    get: {
      parameters: {
        query: {
          /** @description By default an hour before `to` */
          from?: string;
          /** @description Not included. By default, now */
          to?: string;
          channel: string;
          points?: number;
        };
        header?: never;
        path: {
          id: string;
        };
        cookie?: never;
      };
      requestBody?: never;
      responses: {
        /** @description Default Response */
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            "application/json": components["schemas"]["Series"];
          };
        };
      };
    };
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/api/connections/preview": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /** Try a source on the last payload of a topic. Nothing is saved */
    post: {
      parameters: {
        query?: never;
        header?: never;
        path?: never;
        cookie?: never;
      };
      requestBody: {
        content: {
          "application/json": {
            /** @description Whose last payload to try it on */
            topic: string;
            /** @description A source without its channels. If left out, it is guessed */
            feed?: {
              [key: string]: unknown;
            };
            /**
             * @description The source's channels
             * @default {}
             */
            channels?: {
              [key: string]: {
                [key: string]: unknown;
              };
            };
            /**
             * @description Channels to declare for it
             * @default {}
             */
            declared?: {
              [key: string]: {
                [key: string]: unknown;
              };
            };
            /** @description The file of the machine that the source is for */
            file?: string;
          };
        };
      };
      responses: {
        /** @description Default Response */
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            "application/json": components["schemas"]["MappingPreview"];
          };
        };
      };
    };
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/api/connections/rebirth": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /** Ask a Sparkplug node to name its metrics again */
    post: {
      parameters: {
        query?: never;
        header?: never;
        path?: never;
        cookie?: never;
      };
      requestBody: {
        content: {
          "application/json": {
            /** @description One of the node's, as it is listed among the unclaimed */
            topic: string;
          };
        };
      };
      responses: {
        /** @description Default Response */
        204: {
          headers: {
            [name: string]: unknown;
          };
          content?: never;
        };
      };
    };
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/api/notification-targets": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /** Where notifications go, without the secrets */
    get: {
      parameters: {
        query?: never;
        header?: never;
        path?: never;
        cookie?: never;
      };
      requestBody?: never;
      responses: {
        /** @description Default Response */
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            "application/json": components["schemas"]["NotificationTarget"][];
          };
        };
      };
    };
    put?: never;
    /** Add a target */
    post: {
      parameters: {
        query?: never;
        header?: never;
        path?: never;
        cookie?: never;
      };
      requestBody: {
        content: {
          "application/json":
            | {
                /** @enum {string} */
                kind: "webhook";
                name: string;
                /**
                 * @description Ids, with "_system" for the monitor itself. Empty for all
                 * @default []
                 */
                machines?: string[];
                /**
                 * @description The least that it is told of
                 * @default medium
                 * @enum {string}
                 */
                priority?: "medium" | "high";
                /**
                 * @description If not 0, it is told only of alarms that nobody has acknowledged for this long
                 * @default 0
                 */
                escalateAfterMinutes?: number;
                /**
                 * @default json
                 * @enum {string}
                 */
                format?: "json" | "slack" | "teams";
                /** Format: uri */
                url?: string;
                secret?: string;
              }
            | {
                /** @enum {string} */
                kind: "email";
                name: string;
                /**
                 * @description Ids, with "_system" for the monitor itself. Empty for all
                 * @default []
                 */
                machines?: string[];
                /**
                 * @description The least that it is told of
                 * @default medium
                 * @enum {string}
                 */
                priority?: "medium" | "high";
                /**
                 * @description If not 0, it is told only of alarms that nobody has acknowledged for this long
                 * @default 0
                 */
                escalateAfterMinutes?: number;
                host: string & string;
                port: number;
                /**
                 * @default starttls
                 * @enum {string}
                 */
                security?: "starttls" | "tls" | "none";
                /** @default  */
                user?: string;
                password?: string;
                /** Format: email */
                from: string;
                to: string[];
              }
            | {
                /** @enum {string} */
                kind: "light";
                name: string;
                /**
                 * @description Ids, with "_system" for the monitor itself. Empty for all
                 * @default []
                 */
                machines?: string[];
                /**
                 * @description The least that it is told of
                 * @default medium
                 * @enum {string}
                 */
                priority?: "medium" | "high";
              };
        };
      };
      responses: {
        /** @description Default Response */
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            "application/json": components["schemas"]["NotificationTarget"];
          };
        };
      };
    };
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/api/notification-targets/{id}": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    /** Change a target. A URL, secret or password that is left out stays as it was */
    put: {
      parameters: {
        query?: never;
        header?: never;
        path: {
          id: string;
        };
        cookie?: never;
      };
      requestBody: {
        content: {
          "application/json":
            | {
                /** @enum {string} */
                kind: "webhook";
                name: string;
                /**
                 * @description Ids, with "_system" for the monitor itself. Empty for all
                 * @default []
                 */
                machines?: string[];
                /**
                 * @description The least that it is told of
                 * @default medium
                 * @enum {string}
                 */
                priority?: "medium" | "high";
                /**
                 * @description If not 0, it is told only of alarms that nobody has acknowledged for this long
                 * @default 0
                 */
                escalateAfterMinutes?: number;
                /**
                 * @default json
                 * @enum {string}
                 */
                format?: "json" | "slack" | "teams";
                /** Format: uri */
                url?: string;
                secret?: string;
              }
            | {
                /** @enum {string} */
                kind: "email";
                name: string;
                /**
                 * @description Ids, with "_system" for the monitor itself. Empty for all
                 * @default []
                 */
                machines?: string[];
                /**
                 * @description The least that it is told of
                 * @default medium
                 * @enum {string}
                 */
                priority?: "medium" | "high";
                /**
                 * @description If not 0, it is told only of alarms that nobody has acknowledged for this long
                 * @default 0
                 */
                escalateAfterMinutes?: number;
                host: string & string;
                port: number;
                /**
                 * @default starttls
                 * @enum {string}
                 */
                security?: "starttls" | "tls" | "none";
                /** @default  */
                user?: string;
                password?: string;
                /** Format: email */
                from: string;
                to: string[];
              }
            | {
                /** @enum {string} */
                kind: "light";
                name: string;
                /**
                 * @description Ids, with "_system" for the monitor itself. Empty for all
                 * @default []
                 */
                machines?: string[];
                /**
                 * @description The least that it is told of
                 * @default medium
                 * @enum {string}
                 */
                priority?: "medium" | "high";
              };
        };
      };
      responses: {
        /** @description Default Response */
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            "application/json": components["schemas"]["NotificationTarget"];
          };
        };
      };
    };
    post?: never;
    /** Remove a target, and cancel what waits for it */
    delete: {
      parameters: {
        query?: never;
        header?: never;
        path: {
          id: string;
        };
        cookie?: never;
      };
      requestBody?: never;
      responses: {
        /** @description Default Response */
        200: {
          headers: {
            [name: string]: unknown;
          };
          content?: never;
        };
      };
    };
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/api/notification-targets/{id}/test": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /** Send a test now, and say how it went */
    post: {
      parameters: {
        query?: never;
        header?: never;
        path: {
          id: string;
        };
        cookie?: never;
      };
      requestBody?: never;
      responses: {
        /** @description Default Response */
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            "application/json": {
              failure: string | null;
            };
          };
        };
      };
    };
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/api/notifications": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /** Messages that were sent or are waiting, newest first */
    get: {
      parameters: {
        query?: {
          limit?: number;
        };
        header?: never;
        path?: never;
        cookie?: never;
      };
      requestBody?: never;
      responses: {
        /** @description Default Response */
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            "application/json": components["schemas"]["Notification"][];
          };
        };
      };
    };
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/api/recordings": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /** The uploads, newest first, and the examples */
    get: {
      parameters: {
        query?: never;
        header?: never;
        path?: never;
        cookie?: never;
      };
      requestBody?: never;
      responses: {
        /** @description Default Response */
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            "application/json": {
              recordings: components["schemas"]["Recording"][];
              exampleMachines: {
                id: string;
                name: string;
              }[];
            };
          };
        };
      };
    };
    put?: never;
    /** Upload a recording of up to 2 GiB, as application/octet-stream */
    post: {
      parameters: {
        query: {
          name: string;
        };
        header?: never;
        path?: never;
        cookie?: never;
      };
      requestBody?: never;
      responses: {
        /** @description Default Response */
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            "application/json": components["schemas"]["Recording"];
          };
        };
      };
    };
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/api/recordings/{id}": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    post?: never;
    /** Remove an upload */
    delete: {
      parameters: {
        query?: never;
        header?: never;
        path: {
          id: string;
        };
        cookie?: never;
      };
      requestBody?: never;
      responses: {
        /** @description Default Response */
        200: {
          headers: {
            [name: string]: unknown;
          };
          content?: never;
        };
      };
    };
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/api/recordings/{id}/preview": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /** How a recording would be read for a machine, and what is in doubt */
    post: {
      parameters: {
        query?: never;
        header?: never;
        path: {
          id: string;
        };
        cookie?: never;
      };
      requestBody: {
        content: {
          "application/json":
            | {
                machine: string;
                /**
                 * @description How to read the file: the flags of `check`, such as `column` and `timeZone`
                 * @default {}
                 */
                flags?: {
                  [key: string]: string | string[];
                };
              }
            | {
                /** @description A machine file */
                text: string;
                /**
                 * @description How to read the file: the flags of `check`, such as `column` and `timeZone`
                 * @default {}
                 */
                flags?: {
                  [key: string]: string | string[];
                };
              };
        };
      };
      responses: {
        /** @description Default Response */
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            "application/json": {
              format: string;
              columns: {
                number: number;
                heading: string;
                unit: string;
                channel?: string;
              }[];
              rows: string[][];
              origins: {
                [key: string]: string;
              };
              doubts: components["schemas"]["Doubt"][];
              /** @description What a column can be read as, and in which units usually */
              channels: {
                name: string;
                label: string;
                units: string[];
              }[];
            };
          };
        };
      };
    };
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/api/replays": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /** Start preparing a replay. It changes nothing that is live */
    post: {
      parameters: {
        query?: never;
        header?: never;
        path?: never;
        cookie?: never;
      };
      requestBody: {
        content: {
          "application/json": {
            machine: string;
            source:
              | {
                  recording: string;
                  /**
                   * @description How to read the file: the flags of `check`, such as `column` and `timeZone`
                   * @default {}
                   */
                  flags?: {
                    [key: string]: string | string[];
                  };
                  /** @description When a recording with no dates starts. By default, 1970 */
                  undatedStart?: string;
                }
              | {
                  /** @description A machine's id */
                  history: string;
                  /** @description ISO 8601 */
                  from: string;
                  /** @description ISO 8601 */
                  to: string;
                };
          };
        };
      };
      responses: {
        /** @description Default Response */
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            "application/json": {
              id: string;
            };
          };
        };
      };
    };
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/api/replays/{id}": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /** How far a replay has come, or what it holds */
    get: {
      parameters: {
        query?: never;
        header?: never;
        path: {
          id: string;
        };
        cookie?: never;
      };
      requestBody?: never;
      responses: {
        /** @description Default Response */
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            "application/json":
              | {
                  /** @enum {string} */
                  state: "working";
                  stage: string;
                  share: number;
                }
              | {
                  /** @enum {string} */
                  state: "failed";
                  error: string;
                  doubts: components["schemas"]["Doubt"][];
                }
              | {
                  /** @enum {string} */
                  state: "ready";
                  result: components["schemas"]["Replay"];
                };
          };
        };
      };
    };
    put?: never;
    post?: never;
    /** End a replay */
    delete: {
      parameters: {
        query?: never;
        header?: never;
        path: {
          id: string;
        };
        cookie?: never;
      };
      requestBody?: never;
      responses: {
        /** @description Default Response */
        200: {
          headers: {
            [name: string]: unknown;
          };
          content?: never;
        };
      };
    };
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/api/replays/{id}/frame": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /** The machine and its alarms at the end of one millisecond of a replay */
    get: {
      parameters: {
        query: {
          /** @description ISO 8601 */
          time: string;
        };
        header?: never;
        path: {
          id: string;
        };
        cookie?: never;
      };
      requestBody?: never;
      responses: {
        /** @description Default Response */
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            "application/json": {
              /**
               * Format: date-time
               * @description The one that was asked for
               */
              time: string;
              /**
               * Format: date-time
               * @description The time of the frame before
               */
              previous: string | null;
              /** Format: date-time */
              next: string | null;
              machine: components["schemas"]["Machine"];
              /** @description The active ones */
              alarms: components["schemas"]["Alarm"][];
            };
          };
        };
      };
    };
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/api/replays/{id}/alarms": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /** A replay's alarms that were active in a period, newest first */
    get: {
      parameters: {
        query?: {
          /** @description ISO 8601 */
          from?: string;
          /** @description ISO 8601 */
          to?: string;
          limit?: number;
        };
        header?: never;
        path: {
          id: string;
        };
        cookie?: never;
      };
      requestBody?: never;
      responses: {
        /** @description Default Response */
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            "application/json": components["schemas"]["Alarm"][];
          };
        };
      };
    };
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/api/replays/{id}/machines/{machine}/series": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /** A channel of a replay */
    get: {
      parameters: {
        query: {
          /** @description By default an hour before `to` */
          from?: string;
          /** @description Not included. By default, now */
          to?: string;
          channel: string;
          points?: number;
        };
        header?: never;
        path: {
          id: string;
          machine: string;
        };
        cookie?: never;
      };
      requestBody?: never;
      responses: {
        /** @description Default Response */
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            "application/json": components["schemas"]["Series"];
          };
        };
      };
    };
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/api/reports/alarms": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /** How the alarm system performs */
    get: {
      parameters: {
        query?: {
          /** @description ISO 8601 */
          from?: string;
          /** @description ISO 8601 */
          to?: string;
        };
        header?: never;
        path?: never;
        cookie?: never;
      };
      requestBody?: never;
      responses: {
        /** @description Default Response */
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            "application/json": components["schemas"]["AlarmReport"];
          };
        };
      };
    };
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/api/reports/zones": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /** Each machine's time in each zone. The range is widened to whole quarters of an hour */
    get: {
      parameters: {
        query?: {
          /** @description ISO 8601 */
          from?: string;
          /** @description ISO 8601 */
          to?: string;
        };
        header?: never;
        path?: never;
        cookie?: never;
      };
      requestBody?: never;
      responses: {
        /** @description Default Response */
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            "application/json": components["schemas"]["ZoneReport"];
          };
        };
      };
    };
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/api/me": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /** Who is asking */
    get: {
      parameters: {
        query?: never;
        header?: never;
        path?: never;
        cookie?: never;
      };
      requestBody?: never;
      responses: {
        /** @description Default Response */
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            "application/json": components["schemas"]["Me"];
          };
        };
      };
    };
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/api/sign-in": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /** Sign in. The answer sets a cookie */
    post: {
      parameters: {
        query?: never;
        header?: never;
        path?: never;
        cookie?: never;
      };
      requestBody: {
        content: {
          "application/json": {
            name: string;
            password: string;
          };
        };
      };
      responses: {
        /** @description Default Response */
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            "application/json": components["schemas"]["Me"];
          };
        };
      };
    };
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/api/sign-out": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /** Sign out */
    post: {
      parameters: {
        query?: never;
        header?: never;
        path?: never;
        cookie?: never;
      };
      requestBody?: never;
      responses: {
        /** @description Default Response */
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            "application/json": {
              /** @enum {boolean} */
              ok: true;
            };
          };
        };
      };
    };
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/api/me/password": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    /** Change one's own password. Other browsers are signed out */
    put: {
      parameters: {
        query?: never;
        header?: never;
        path?: never;
        cookie?: never;
      };
      requestBody: {
        content: {
          "application/json": {
            current: string;
            password: string;
          };
        };
      };
      responses: {
        /** @description Default Response */
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            "application/json": components["schemas"]["Me"];
          };
        };
      };
    };
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/api/tokens": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /** API tokens, without their secrets */
    get: {
      parameters: {
        query?: never;
        header?: never;
        path?: never;
        cookie?: never;
      };
      requestBody?: never;
      responses: {
        /** @description Default Response */
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            "application/json": components["schemas"]["Token"][];
          };
        };
      };
    };
    put?: never;
    /** Make an API token. Only this answer holds its secret */
    post: {
      parameters: {
        query?: never;
        header?: never;
        path?: never;
        cookie?: never;
      };
      requestBody: {
        content: {
          "application/json": {
            name: string;
            /** @enum {string} */
            role: "viewer" | "operator" | "admin";
            /** @description Until it expires. By default it never does */
            days?: number;
          };
        };
      };
      responses: {
        /** @description Default Response */
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            "application/json": {
              secret: string;
            };
          };
        };
      };
    };
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/api/tokens/{name}": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    post?: never;
    /** Revoke an API token */
    delete: {
      parameters: {
        query?: never;
        header?: never;
        path: {
          name: string;
        };
        cookie?: never;
      };
      requestBody?: never;
      responses: {
        /** @description Default Response */
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            "application/json": {
              /** @enum {boolean} */
              ok: true;
            };
          };
        };
      };
    };
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/api/tools": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /** Every fitted string and blade, the most worn first */
    get: {
      parameters: {
        query?: never;
        header?: never;
        path?: never;
        cookie?: never;
      };
      requestBody?: never;
      responses: {
        /** @description Default Response */
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            "application/json": components["schemas"]["Tool"][];
          };
        };
      };
    };
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/api/machines/{id}/tools": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /** The exposure of a machine's string or blade, and of those before it */
    get: {
      parameters: {
        query?: {
          limit?: number;
        };
        header?: never;
        path: {
          id: string;
        };
        cookie?: never;
      };
      requestBody?: never;
      responses: {
        /** @description Default Response */
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            "application/json": components["schemas"]["Exposure"];
          };
        };
      };
    };
    put?: never;
    /** Record a change of string or blade, which starts the count afresh */
    post: {
      parameters: {
        query?: never;
        header?: never;
        path: {
          id: string;
        };
        cookie?: never;
      };
      requestBody: {
        content: {
          "application/json": {
            /** @description The number of the tool that comes off. If it is already off, 409 */
            replaces?: number;
            /** @description Of the tool that goes on */
            name?: string | null;
            /** @description On the tool that comes off */
            note?: string | null;
          };
        };
      };
      responses: {
        /** @description Default Response */
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            "application/json": components["schemas"]["Tool"];
          };
        };
      };
    };
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/api/machines/{id}/unfelt-zones": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /** The zones that a machine's file has made notices */
    get: {
      parameters: {
        query?: never;
        header?: never;
        path: {
          id: string;
        };
        cookie?: never;
      };
      requestBody?: never;
      responses: {
        /** @description Default Response */
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            "application/json": components["schemas"]["NoticeZone"][];
          };
        };
      };
    };
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/api/machines/{id}/unfelt-zones/offer": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /** A machine's file with a zone as a notice, or as an alarm again. Nothing is saved */
    post: {
      parameters: {
        query?: never;
        header?: never;
        path: {
          id: string;
        };
        cookie?: never;
      };
      requestBody: {
        content: {
          "application/json": {
            /** @description For a notice, one of the machine's `unfelt` */
            zone: {
              /** @enum {string} */
              rule: "critical-speed" | "parametric";
              mode: number;
              rods?: number;
              /** @enum {string} */
              place?: "above-deck" | "in-hole";
              region?: number;
              order?: number;
              /** @enum {string} */
              source?: "torsion" | "hammer" | "line";
            };
            /** @enum {string} */
            as: "notice" | "alarm";
          };
        };
      };
      responses: {
        /** @description Default Response */
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            "application/json": components["schemas"]["Offer"];
          };
        };
      };
    };
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/api/users": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /** Users, and where they are signed in */
    get: {
      parameters: {
        query?: never;
        header?: never;
        path?: never;
        cookie?: never;
      };
      requestBody?: never;
      responses: {
        /** @description Default Response */
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            "application/json": components["schemas"]["User"][];
          };
        };
      };
    };
    put?: never;
    /** Add a user. The first must be an admin, and from then on everyone has to sign in */
    post: {
      parameters: {
        query?: never;
        header?: never;
        path?: never;
        cookie?: never;
      };
      requestBody: {
        content: {
          "application/json": {
            name: string;
            /** @enum {string} */
            role: "viewer" | "operator" | "admin";
            password: string;
          };
        };
      };
      responses: {
        /** @description Default Response */
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            "application/json": {
              /** @enum {boolean} */
              ok: true;
            };
          };
        };
      };
    };
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/api/users/{name}/role": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    /** Change a user's role. Their sign-ins and tokens end */
    put: {
      parameters: {
        query?: never;
        header?: never;
        path: {
          name: string;
        };
        cookie?: never;
      };
      requestBody: {
        content: {
          "application/json": {
            /** @enum {string} */
            role: "viewer" | "operator" | "admin";
          };
        };
      };
      responses: {
        /** @description Default Response */
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            "application/json": {
              /** @enum {boolean} */
              ok: true;
            };
          };
        };
      };
    };
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/api/users/{name}/password": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    /** Reset a user's password. Their sign-ins end */
    put: {
      parameters: {
        query?: never;
        header?: never;
        path: {
          name: string;
        };
        cookie?: never;
      };
      requestBody: {
        content: {
          "application/json": {
            password: string;
          };
        };
      };
      responses: {
        /** @description Default Response */
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            "application/json": {
              /** @enum {boolean} */
              ok: true;
            };
          };
        };
      };
    };
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/api/users/{name}": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    post?: never;
    /** Remove a user. Their sign-ins and tokens end */
    delete: {
      parameters: {
        query?: never;
        header?: never;
        path: {
          name: string;
        };
        cookie?: never;
      };
      requestBody?: never;
      responses: {
        /** @description Default Response */
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            "application/json": {
              /** @enum {boolean} */
              ok: true;
            };
          };
        };
      };
    };
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/api/sign-ins/{id}": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    post?: never;
    /** End a sign-in */
    delete: {
      parameters: {
        query?: never;
        header?: never;
        path: {
          id: string;
        };
        cookie?: never;
      };
      requestBody?: never;
      responses: {
        /** @description Default Response */
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            "application/json": {
              /** @enum {boolean} */
              ok: true;
            };
          };
        };
      };
    };
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/api/machines/{id}/spectrum": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /** The spectrum of a machine's acceleration, with the frequencies to look at */
    get: {
      parameters: {
        query?: {
          kind?: "velocity" | "acceleration" | "envelope";
          axis?: "x" | "y" | "z";
          /** @description Gives the last spectrum up to this time. By default, the newest */
          at?: string;
        };
        header?: never;
        path: {
          id: string;
        };
        cookie?: never;
      };
      requestBody?: never;
      responses: {
        /** @description Default Response */
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            "application/json": components["schemas"]["Spectrum"];
          };
        };
      };
    };
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/api/machines/{id}/waterfall": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /** A machine's stored spectra, oldest first; an even choice of them where there are over 150 */
    get: {
      parameters: {
        query?: {
          /** @description By default an hour before `to` */
          from?: string;
          /** @description Not included. By default, now */
          to?: string;
          kind?: "velocity" | "acceleration" | "envelope";
          axis?: "x" | "y" | "z";
          highest?: number;
        };
        header?: never;
        path: {
          id: string;
        };
        cookie?: never;
      };
      requestBody?: never;
      responses: {
        /** @description Default Response */
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            "application/json": components["schemas"]["Waterfall"];
          };
        };
      };
    };
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/api/machines/{id}/waveforms": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /** Those of a machine's last 50 alarms whose raw waveform is kept, newest first */
    get: {
      parameters: {
        query?: never;
        header?: never;
        path: {
          id: string;
        };
        cookie?: never;
      };
      requestBody?: never;
      responses: {
        /** @description Default Response */
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            "application/json": components["schemas"]["Alarm"][];
          };
        };
      };
    };
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/api/alarms/{id}/waveform": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /** The acceleration around an alarm, as a WAV in g that `check` reads */
    get: {
      parameters: {
        query?: never;
        header?: never;
        path: {
          id: string;
        };
        cookie?: never;
      };
      requestBody?: never;
      responses: {
        /** @description Default Response */
        200: {
          headers: {
            [name: string]: unknown;
          };
          content?: never;
        };
      };
    };
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
}
export type webhooks = Record<string, never>;
export interface components {
  schemas: {
    Alarm: {
      id: string;
      /** @description "_system" for a fault of the monitor itself */
      machine: string;
      rule: string;
      /** @enum {string} */
      priority: "medium" | "high";
      /** @enum {string} */
      peakPriority: "medium" | "high";
      /** @enum {string} */
      state: "unacknowledged" | "acknowledged" | "returned" | "cleared" | "shelved" | "out-of-service";
      /**
       * @description What vibration has said of its zone. Null for any other alarm
       * @enum {string|null}
       */
      evidence: "model" | "not-felt" | "confirmed" | null;
      /** Format: date-time */
      raisedAt: string;
      /** Format: date-time */
      clearedAt: string | null;
      /** Format: date-time */
      acknowledgedAt: string | null;
      acknowledgedBy: string | null;
      /** @description False if it has only ever been shelved or out of service */
      announced: boolean;
      /** @description If machines fell silent together, the id of the first one's alarm */
      partOf: string | null;
      message: string;
      advice: string;
      /** @description `message` and `advice` as codes. Null if only the text was stored */
      coded: {
        message: components["schemas"]["Message"];
        advice: components["schemas"]["Message"];
      } | null;
    };
    AlarmChange: {
      machine: string;
      /** @description Null for the whole machine */
      rule: string | null;
      /** @description Null for the start or the end of a suppression itself */
      alarm: string | null;
      /** @enum {string} */
      kind:
        | "raised"
        | "rose"
        | "stepped-down"
        | "confirmed"
        | "not-felt"
        | "ended"
        | "acknowledged"
        | "shelved"
        | "unshelved"
        | "out-of-service"
        | "in-service"
        | "replaced"
        | "withdrawn";
      /** @enum {string|null} */
      priority: "medium" | "high" | null;
      /** Format: date-time */
      time: string;
      /** @description Null if no person made the change */
      by: string | null;
      comment: string | null;
      /**
       * Format: date-time
       * @description The end of a shelf
       */
      until: string | null;
    };
    AlarmReport: {
      /** Format: date-time */
      from: string;
      /** Format: date-time */
      to: string;
      /** @description Alarms that were announced. Machines that fell silent together count once */
      total: number;
      /** @description Alarms that were only ever shelved or out of service */
      suppressed: number;
      /** @description Of 10 minutes each */
      periods: {
        /** Format: date-time */
        start: string;
        high: number;
        medium: number;
      }[];
      /** @description More than 10 in any 10 minutes */
      floods: {
        /** Format: date-time */
        from: string;
        /** Format: date-time */
        to: string;
        count: number;
      }[];
      /** @description Raised three times or more in a minute */
      chattering: {
        /** @description Null for machines that fell silent together */
        machine: string | null;
        rule: string;
        count: number;
        mostInAMinute: number;
      }[];
      /** @description Active for more than 24 hours */
      standing: components["schemas"]["Alarm"][];
      topTen: {
        /** @description Null for machines that fell silent together */
        machine: string | null;
        rule: string;
        count: number;
      }[];
    };
    AuditEntry: {
      id: number;
      /** Format: date-time */
      time: string;
      actor: string;
      address: string | null;
      action: string;
      target: string;
      note: string | null;
      /** @enum {string} */
      outcome: "done" | "refused" | "failed";
    };
    BackTest: {
      /** @description Null for a machine that has not been saved yet */
      before: {
        /** Format: date-time */
        from: string;
        /** Format: date-time */
        to: string;
        warnings: string[];
        alarms: components["schemas"]["Alarm"][];
      } | null;
      after: {
        /** Format: date-time */
        from: string;
        /** Format: date-time */
        to: string;
        warnings: string[];
        alarms: components["schemas"]["Alarm"][];
      };
    };
    Channel: {
      name: string;
      label: string;
      unit: string;
      isDetail?: boolean;
      /** @description What its values stand for, from 0 up */
      states?: string[];
    };
    Connections: {
      broker: {
        problem: string | null;
        warnings: string[];
        /** Format: date-time */
        connectedAt: string | null;
        reconnects: number;
        protocol: string;
        url: string;
        isEmbedded: boolean;
      };
      /** @description Null until a machine has a Sparkplug source */
      sparkplug: {
        problem: string | null;
        warnings: string[];
        /** Format: date-time */
        connectedAt: string | null;
        reconnects: number;
        protocol: string;
      } | null;
      store: {
        name: string;
        place: string;
        problem: string | null;
        /**
         * Format: date-time
         * @description When it last took samples
         */
        storedAt: string | null;
        /** @description What the journal holds that the store has not taken */
        waitingBytes: number;
        capBytes: number;
        lostSamples: number;
      };
      sources: {
        machine: string;
        topic: string;
        /** @description Its preset or its format, or `native` for the machine's own topics */
        format: string;
        messages: number;
        /** Format: date-time */
        lastAt: string | null;
        /** @description Messages a second */
        rate: number;
        /** @description How old the newest time in its last message was on arrival */
        lagSeconds: number | null;
        /** @description How far its clock is ahead, by its quickest recent message */
        clockOffsetSeconds: number | null;
        /** @description Its times cannot be true, so the time of arrival is used */
        hasWrongClock: boolean;
        /** @description Mapped fields that no payload has held yet */
        unseenFields: string[];
        /** @description A topic whose payload is kept, to make another mapping from */
        lastTopic: string | null;
      }[];
    };
    Devices: {
      /**
       * @description `open` needs no password. Devices mean nothing to an `external` broker
       * @enum {string}
       */
      broker: "open" | "guarded" | "external";
      devices: {
        name: string;
        machines: string[];
        topics: string[];
        createdBy: string;
        /** Format: date-time */
        createdAt: string;
        connections: number;
        /** @description The newest */
        refusal?: {
          /** Format: date-time */
          time: string;
          reason: string;
        };
      }[];
    };
    Doubt: {
      subject: string;
      column?: string;
      question: string;
      /** @description Whether the file cannot be read until it is settled */
      stops: boolean;
      answers: {
        label: string;
        option: string;
        value?: string;
      }[];
    };
    DrillingCard: {
      maxRpm: number;
      caption: string;
      /** @description The sentences of the same names, as codes and values */
      coded: {
        caption: components["schemas"]["Message"];
      };
      feeds: number[];
      rows: {
        rods: number;
        length: number;
        /** @description With a deck: the windows hold from one to the other */
        depths?: [number, number];
        /** @description With a deck, the least of the span above it */
        bucklingFeed: number;
        cells: {
          /** @description Safe speeds, in whole rpm */
          windows: [number, number][];
          /** @description What rules out this feed at any speed */
          why?: string;
        }[];
      }[];
    };
    Error: {
      error: string;
    };
    Exposure: {
      /** @description Null for a machine that counts no exposure */
      fitted: components["schemas"]["Tool"] | null;
      /** @description Newest first */
      removed: {
        machine: string;
        /** @description How many tools the machine had before this one */
        number: number;
        name: string | null;
        /** Format: date-time */
        since: string;
        runningSeconds: number;
        /** @description The sum of seconds over allowedSeconds. The allowance is used up at 1 */
        damage: number;
        zones: {
          rule: string;
          /** @enum {string} */
          priority: "medium" | "high";
          seconds: number;
          allowedSeconds: number;
        }[];
        /** Format: date-time */
        removedAt: string;
        removedBy: string;
        note: string | null;
      }[];
    };
    HolePlan: {
      /** @description In N: what it is planned for */
      feed: number;
      stretches: {
        fromDepth: number;
        toDepth: number;
        /** @description Null where no speed is clear */
        rpm: number | null;
      }[];
      rodChanges: {
        depth: number;
        /** @description The count from there on */
        rods: number;
      }[];
      /** @description Where the feed itself is in trouble */
      cautions: {
        fromDepth: number;
        toDepth: number;
        why: string;
      }[];
      /** @description The zones over speed and depth, with the plan as a line */
      map: components["schemas"]["StabilityMap"];
    };
    Machine: {
      id: string;
      name: string;
      group: string | null;
      /** @enum {string} */
      kind: "drill" | "saw" | "generic";
      /** @enum {string} */
      state: "ok" | "approach" | "danger" | "stopped" | "no-data";
      maxRpm: number | null;
      /**
       * Format: date-time
       * @description The newest sample's own time
       */
      time: string | null;
      /**
       * Format: date-time
       * @description The time of the first sample that this run of the server judged
       */
      since: string | null;
      /** @description How old the newest sample was when it arrived */
      behindSeconds: number;
      channels: {
        [key: string]: {
          value: number;
          /** Format: date-time */
          time: string;
          stale: boolean;
          /** @enum {string} */
          health: "good" | "stale" | "frozen" | "out-of-range" | "bad-clock";
          unit: string;
          label: string;
          /** @description One of the many figures of a waveform */
          isDetail?: boolean;
        };
      };
      /** @description The critical speed nearest to the running speed */
      criticalRpm: number | null;
      /**
       * @description Null for a machine with no model, or no speed
       * @enum {string|null}
       */
      activity: "stopped" | "off-bottom" | "drilling" | "idle" | "cutting" | null;
      /** @description Speeds to stay out of. A high zone lies inside its medium one */
      zones: (
        | {
            /** @enum {string} */
            kind: "critical-speed";
            /** @description A string's bending mode, or a blade's nodal diameters */
            mode: number;
            /**
             * @description Where the mode moves most, on a rig with a deck
             * @enum {string}
             */
            place?: "above-deck" | "in-hole";
            criticalRpm: number;
            /** @description No higher speed is safe, as with a blade */
            isOpenEnded?: boolean;
            /** @enum {string} */
            priority: "medium" | "high";
            fromRpm: number;
            toRpm: number;
          }
        | {
            /** @enum {string} */
            kind: "parametric";
            mode: number;
            /**
             * @description Where the mode moves most, on a rig with a deck
             * @enum {string}
             */
            place?: "above-deck" | "in-hole";
            /** @description 1, 2 or 3: the feed pulses at twice the mode's frequency over this number */
            region: number;
            /** @description The bit's blows in a turn */
            order: number;
            /** @enum {string} */
            priority: "medium" | "high";
            fromRpm: number;
            toRpm: number;
          }
      )[];
      /** @description Critical speeds that are drawn, and raise nothing */
      quietCriticalRpm: number[];
      /** @description Each zone's edges as shares of the series that stores its critical speed */
      bands: {
        channel: string;
        /** @enum {string} */
        priority: "medium" | "high";
        from: number;
        /** @description Null where no higher speed is safe */
        to: number | null;
      }[];
      /** @description Those of the machine's own checks */
      limits: {
        rule: string;
        channel: string;
        /** @enum {string} */
        side: "above" | "below";
        /** @enum {string} */
        priority: "medium" | "high";
        /** @description The series that stores it while its check applies */
        series: string;
      }[];
      /** @description The numbers that the limits rest on */
      figures: {
        name: string;
        label: string;
        value: number;
        unit: string;
        /** @description Where it comes from, when that is not a sensor */
        note?: string;
        /** @description The sentences of the same names, as codes and values */
        coded?: {
          note: components["schemas"]["Message"];
        };
      }[];
      notices: string[];
      /** @description What the limits rest on, and what they leave out */
      basis: string[];
      /** @description The built-in rules that the machine's file has changed or turned off */
      rules: {
        rule: string;
        /** @enum {string} */
        mode: "alarm" | "notice" | "off";
        words: string;
        /** @description The sentences of the same names, as codes and values */
        coded: {
          words: components["schemas"]["Message"];
        };
      }[];
      /** @description Zones that have long been run in at the usual vibration */
      unfelt: {
        /** @description As `unfeltZones` in the machine's file takes it */
        zone: {
          /** @enum {string} */
          rule: "critical-speed" | "parametric";
          mode: number;
          rods?: number;
          /** @enum {string} */
          place?: "above-deck" | "in-hole";
          region?: number;
          order?: number;
          /** @enum {string} */
          source?: "torsion" | "hammer" | "line";
        };
        name: string;
        /** @description At work in it, since it was last felt */
        seconds: number;
        /** @description The holes or blades in that time */
        pieces: number;
        /** @description The mean in that time, in mm/s */
        vibration: number;
        usual: number;
      }[];
      /** @description Rules that lack a channel or a sample rate, wholly or in part */
      blind: {
        rule: string;
        why: string;
        /** @description The sentences of the same names, as codes and values */
        coded: {
          why: components["schemas"]["Message"];
        };
      }[];
      /** @description Zones that the machine is heading for */
      outlook: {
        /** @enum {string} */
        cause: "trend" | "next-rod" | "hole-plan";
        /** @description Until it happens, where that is known */
        seconds: number | null;
        /** @description False where nothing shows that it is coming, as with a next rod and no depth */
        isNear: boolean;
        message: string;
        advice: string;
        /** @description The sentences of the same names, as codes and values */
        coded: {
          message: components["schemas"]["Message"];
          advice: components["schemas"]["Message"];
        };
      }[];
      /** @description Its place on its map. The load is the feed over a turn, or the rim's rise */
      setting: {
        rpm: number;
        load: number;
      } | null;
      /** @description The query for the map that fits the machine as it is now */
      mapQuery: {
        [key: string]: number;
      };
      /** @description The same for a rig's hole plan */
      planQuery: {
        [key: string]: number;
      } | null;
      /** @description What is wrong at this moment, worst first. An alarm's own text is from when it was raised */
      conditions: {
        rule: string;
        message: string;
        advice: string;
        /** @description The sentences of the same names, as codes and values */
        coded: {
          message: components["schemas"]["Message"];
          advice: components["schemas"]["Message"];
        };
      }[];
      /** @description That of the worst condition */
      advice: string | null;
      /** @description The sentences of the same names, as codes and values */
      coded: {
        advice: components["schemas"]["Message"] | null;
        notices: components["schemas"]["Message"][];
        basis: components["schemas"]["Message"][];
      };
    };
    MachineFile: {
      /** @description YAML */
      text: string;
      version: number;
      /** @description True for a machine from `--machines`, which is changed in its file */
      readOnly: boolean;
    };
    MachinePreview: {
      faults: {
        /** @description Such as `string.rod.length` */
        key?: string;
        line?: number;
        message: string;
      }[];
      /** @description As it would be on sending `values`. Absent if there are faults */
      machine?: components["schemas"]["Machine"];
      values?: {
        [key: string]: number;
      };
      sourceTopics?: string[];
    };
    MachineVersion: {
      version: number;
      text: string;
      /** Format: date-time */
      savedAt: string;
      /** @description Null if it was loaded from `--machines` */
      savedBy: string | null;
    };
    MappingPreview: {
      /** @description Its start, if it is text */
      payload: string | null;
      /** Format: date-time */
      receivedAt: string;
      feed: {
        [key: string]: unknown;
      };
      formats: string[];
      presets: string[];
      /** @description The keys of this format's layout, each with its path if it has one */
      paths: {
        [key: string]: string;
      };
      fields: {
        name: string;
        value: string | null;
        isNumber: boolean;
      }[];
      /** @description What `where` could choose by */
      labels: {
        name: string;
        value: string;
      }[];
      /** @description It is Sparkplug, which names its metrics only in a birth, and none was heard */
      lacksBirth: boolean;
      /** @description Those that the machine may be sent, each with the usual units of its dimension */
      channels: {
        name: string;
        label: string;
        unit: string;
        units: string[];
      }[];
      samples: {
        /** Format: date-time */
        time: string;
        values: {
          [key: string]: number;
        };
      }[];
      remarks: string[];
      /** @description The machine's file with the source added. Null if that would be refused */
      file: string | null;
    };
    Me: {
      name: string;
      /** @enum {string} */
      role: "viewer" | "operator" | "admin";
      /** @description This role and those below it */
      may: ("viewer" | "operator" | "admin")[];
      /**
       * @description `loopback` while the server has no users
       * @enum {string}
       */
      via: "password" | "token" | "loopback";
      /**
       * Format: date-time
       * @description Of the sign-in
       */
      expiresAt?: string;
    };
    /** @description A sentence as a code and its values */
    Message: {
      code: string;
      /** @description Numbers are SI, with speeds in rpm and vibration in mm/s. A value may be another message */
      values: {
        [key: string]: unknown;
      };
    };
    NoticeZone: {
      zone: {
        /** @enum {string} */
        rule: "critical-speed" | "parametric";
        mode: number;
        rods?: number;
        /** @enum {string} */
        place?: "above-deck" | "in-hole";
        region?: number;
        order?: number;
        /** @enum {string} */
        source?: "torsion" | "hammer" | "line";
      };
      name: string;
    };
    Notification: {
      id: string;
      target: string;
      /** @enum {string} */
      event: "alarm" | "escalation" | "over" | "test";
      title: string;
      /** @enum {string} */
      state: "waiting" | "sent" | "failed" | "cancelled";
      /** Format: date-time */
      dueAt: string;
      attempts: number;
      failure: string | null;
    };
    NotificationTarget: {
      id: string;
      settings:
        | {
            /** @enum {string} */
            kind: "webhook";
            name: string;
            /**
             * @description Ids, with "_system" for the monitor itself. Empty for all
             * @default []
             */
            machines: string[];
            /**
             * @description The least that it is told of
             * @default medium
             * @enum {string}
             */
            priority: "medium" | "high";
            /**
             * @description If not 0, it is told only of alarms that nobody has acknowledged for this long
             * @default 0
             */
            escalateAfterMinutes: number;
            /**
             * @default json
             * @enum {string}
             */
            format: "json" | "slack" | "teams";
            host: string;
            hasSecret: boolean;
          }
        | {
            /** @enum {string} */
            kind: "email";
            name: string;
            /**
             * @description Ids, with "_system" for the monitor itself. Empty for all
             * @default []
             */
            machines: string[];
            /**
             * @description The least that it is told of
             * @default medium
             * @enum {string}
             */
            priority: "medium" | "high";
            /**
             * @description If not 0, it is told only of alarms that nobody has acknowledged for this long
             * @default 0
             */
            escalateAfterMinutes: number;
            host: string & string;
            port: number;
            /**
             * @default starttls
             * @enum {string}
             */
            security: "starttls" | "tls" | "none";
            /** @default  */
            user: string;
            /** Format: email */
            from: string;
            to: string[];
            hasPassword: boolean;
          }
        | {
            /** @enum {string} */
            kind: "light";
            name: string;
            /**
             * @description Ids, with "_system" for the monitor itself. Empty for all
             * @default []
             */
            machines: string[];
            /**
             * @description The least that it is told of
             * @default medium
             * @enum {string}
             */
            priority: "medium" | "high";
          };
      /** @description Messages in its queue */
      waiting: number;
      /** @description Why the last try failed, if it did */
      failure: string | null;
    };
    /** @description The machine's file with a change in it. To accept, PUT its text and version */
    Offer: {
      /** @description YAML */
      text: string;
      version: number;
      /** @description True for a machine from `--machines`, which is changed in its file */
      readOnly: boolean;
      /** @description The keys that differ, as YAML */
      change: string;
    };
    Recording: {
      id: string;
      name: string;
      bytes: number;
      isExample: boolean;
      /** @description The machine that an example was made for */
      machine: string | null;
    };
    Replay: {
      /** @description Null for stored history */
      fileName: string | null;
      /** Format: date-time */
      from: string;
      /** Format: date-time */
      to: string;
      warnings: string[];
      /** @description As they stand at the end, newest first */
      alarms: components["schemas"]["Alarm"][];
    };
    Series: {
      unit: string;
      points: {
        /**
         * Format: date-time
         * @description The start of the bucket
         */
        time: string;
        min: number;
        max: number;
        mean: number;
        count: number;
      }[];
    };
    Spectrum: {
      /**
       * Format: date-time
       * @description The end of the window
       */
      time: string;
      /** @description The window's length */
      seconds: number;
      rpm: number | null;
      /** @description Those that the sensor has */
      axes: ("x" | "y" | "z")[];
      /** @description What the envelope was taken of, in Hz */
      envelopeBand: {
        from: number;
        to: number;
      };
      unit: string;
      /** @description Ascending, and further apart towards the top */
      hertz: number[];
      /** @description Peak, not RMS */
      amplitudes: number[];
      cursors: {
        /** @enum {string} */
        group: "shaft" | "natural" | "bearing";
        label: string;
        hertz: number;
      }[];
    };
    StabilityMap: {
      /** @description What it is drawn for */
      caption: string;
      /** @description The sentences of the same names, as codes and values */
      coded: {
        caption: components["schemas"]["Message"];
      };
      maxRpm: number;
      /** @description The end of the speed axis */
      topRpm: number;
      load: {
        label: string;
        unit: string;
        /** @description The channel whose history gives it */
        series: string;
        from: number;
        to: number;
      };
      /** @description Medium ones first, as they are drawn */
      areas: {
        name: string;
        rule: string;
        /** @enum {string} */
        priority: "medium" | "high";
        /** @description [load, fromRpm, toRpm], by load */
        rows: [number, number, number][];
      }[];
      lines: {
        /**
         * @description Something to steer by, or a speed to hold
         * @enum {string}
         */
        look: "mark" | "plan";
        name: string;
        /** @description [rpm, load] */
        points: [number, number][];
      }[];
    };
    Status: {
      /** Format: date-time */
      time: string;
      simulated: boolean;
      broker: string;
      /** @description What is wrong with the monitor itself */
      problems: string[];
      /** @description MQTT messages since the start */
      messages: number;
      /** @description Messages that were not used in full, by reason */
      rejected: {
        "too-large"?: number;
        "too-deep"?: number;
        "not-json"?: number;
        "wrong-shape"?: number;
        "unknown-machine"?: number;
        "unknown-channel"?: number;
        "bad-value"?: number;
        "bad-time"?: number;
        "no-birth"?: number;
      } & {
        [key: string]: number;
      };
      recentRejections: {
        /** Format: date-time */
        time: string;
        topic: string;
        /** @enum {string} */
        reason:
          | "too-large"
          | "too-deep"
          | "not-json"
          | "wrong-shape"
          | "unknown-machine"
          | "unknown-channel"
          | "bad-value"
          | "bad-time"
          | "no-birth";
        detail: string;
      }[];
    };
    Study: {
      controls: {
        /** @description Its key in the query */
        name: string;
        label: string;
        unit: string;
        from: number;
        to: number;
        step: number;
        value: number;
      }[];
      summary: [string, string][];
      /** @description The sentences of the same names, as codes and values */
      coded: {
        /** @description The value of each line */
        summary: components["schemas"]["Message"][];
      };
      map: components["schemas"]["StabilityMap"];
      setting: {
        rpm: number;
        load: number;
      };
      charts: {
        title: string;
        caption: string;
        /** @description The sentences of the same names, as codes and values */
        coded: {
          caption: components["schemas"]["Message"];
        };
        x: {
          label: string;
          unit: string;
        };
        y: {
          label: string;
          unit: string;
          /** @description Lines that run above it are cut off */
          top?: number;
        };
        lines: {
          name: string;
          isDashed?: boolean;
          points: [number, number | null][];
        }[];
        /** @description The x that the controls stand at */
        mark?: number;
      }[];
    };
    Suppression: {
      machine: string;
      /** @description The rule that is shelved, or null if the machine is out of service */
      rule: string | null;
      /**
       * @description The highest priority that it keeps quiet
       * @enum {string}
       */
      priority: "medium" | "high";
      /** Format: date-time */
      since: string;
      /** Format: date-time */
      until: string | null;
      by: string;
      reason: string;
    };
    Survey: {
      /** @description The size of a cell */
      steps: {
        rpm: number;
        /** @description A rig's feed in N, or a blade's rim rise in K */
        load: number;
      };
      /** @description The mean vibration in each cell, by its centre */
      heat: {
        /** @description 0 for a saw */
        rods: number;
        cells: {
          rpm: number;
          /** @description A rig's feed in N, or a blade's rim rise in K */
          load: number;
          vibration: number;
          count: number;
        }[];
      }[];
      /** @description Each clear resonance, beside the model's critical speed */
      comparisons: {
        rpm: number;
        /** @description A rig's feed in N, or a blade's rim rise in K */
        load: number;
        /** @description 0 for a saw */
        rods: number;
        /** @description Of the bit, on a rig with a deck */
        depth?: number;
        /** @description The mode is then one of the span above the deck */
        isOnWall?: boolean;
        /** @description At its peak */
        vibration: number;
        crossings: number;
        /** Format: date-time */
        lastSeen: string;
        /** @description Null for a peak that is no critical speed */
        mode: number | null;
        /** @description Null also where the model has the string bowed */
        predictedRpm: number | null;
        correctedRpm: number | null;
      }[];
      /** @enum {string} */
      verdict: "no-resonance" | "agrees" | "correctable" | "unexplained";
      offer: components["schemas"]["Offer"] | null;
    };
    TapTest: {
      /** @description Every tone that rang */
      tonesHz: number[];
      modes: {
        nodalDiameters: number;
        plainHz: number;
        measuredHz: number;
      }[];
      criticalRpm: {
        before: number;
        after: number;
      };
      offer: components["schemas"]["Offer"];
    };
    Token: {
      name: string;
      /** @enum {string} */
      role: "viewer" | "operator" | "admin";
      createdBy: string;
      /** Format: date-time */
      createdAt: string;
      /** Format: date-time */
      expiresAt: string | null;
    };
    Tool: {
      machine: string;
      /** @description How many tools the machine had before this one */
      number: number;
      name: string | null;
      /** Format: date-time */
      since: string;
      runningSeconds: number;
      /** @description The sum of seconds over allowedSeconds. The allowance is used up at 1 */
      damage: number;
      zones: {
        rule: string;
        /** @enum {string} */
        priority: "medium" | "high";
        seconds: number;
        allowedSeconds: number;
      }[];
    };
    Unclaimed: {
      /** @description Why the broker's other topics cannot be heard */
      problem: string | null;
      topics: {
        topic: string;
        /** Format: date-time */
        lastAt: string;
        retained: boolean;
        bytes: number;
        excerpt: string | null;
      }[];
    };
    User: {
      name: string;
      /** @enum {string} */
      role: "viewer" | "operator" | "admin";
      /** Format: date-time */
      createdAt: string;
      signIns: {
        id: string;
        address: string;
        /** Format: date-time */
        createdAt: string;
        /** Format: date-time */
        expiresAt: string;
        /** @description Whether this request was made with it */
        isOwn: boolean;
      }[];
    };
    Waterfall: {
      unit: string;
      /** @description Each row's amplitudes are for equal columns from 0 Hz to this */
      highest: number;
      rows: {
        /** Format: date-time */
        time: string;
        rpm: number | null;
        amplitudes: number[];
      }[];
    };
    ZoneReport: {
      /** Format: date-time */
      from: string;
      /** Format: date-time */
      to: string;
      machines: {
        machine: string;
        seconds: {
          danger: number;
          approach: number;
          ok: number;
          stopped: number;
          "no-data": number;
        } & {
          [key: string]: number;
        };
      }[];
    };
  };
  responses: never;
  parameters: never;
  requestBodies: never;
  headers: never;
  pathItems: never;
}
export type $defs = Record<string, never>;
export type operations = Record<string, never>;
