import type { Clock } from "../lib/time";
import type { Database } from "../storage/records/database";
import { Audit } from "./audit";
import { Devices } from "./devices";
import { SignIns } from "./sign-ins";
import { Tokens } from "./tokens";
import { Users } from "./users";

/** Each reads the database afresh, so that the command line can change them beside a running server. */
export interface Accounts {
  users: Users;
  signIns: SignIns;
  tokens: Tokens;
  devices: Devices;
  audit: Audit;
}

export function accountsIn(database: Database, clock: Clock): Accounts {
  return {
    users: new Users(database, clock),
    signIns: new SignIns(database, clock),
    tokens: new Tokens(database, clock),
    devices: new Devices(database, clock),
    audit: new Audit(database, clock),
  };
}
