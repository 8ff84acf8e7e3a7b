import type { Logger } from "pino";
import { causeOf, InputError, Unavailable } from "../lib/errors";
import { isLoopback } from "../lib/network";
import { repeat } from "../lib/repeat";
import type { OnStop } from "../lib/stops";
import type { Clock } from "../lib/time";
import type { Database } from "../storage/records/database";
import { accountsIn, type Accounts } from "./accounts";
import { BrokerGuard } from "./broker-guard";
import { readCertificate } from "./certificate";
import { LOCAL, type Actor } from "./roles";
import type { SiteSettings } from "./settings";
import { Site } from "./site";

export interface AccessOptions extends SiteSettings {
  simulated?: boolean;
  clock: Clock;
  log: Logger;
}

export interface Credentials {
  token?: string;
  /** The secret of a sign-in. */
  cookie?: string;
}

export interface Access extends Accounts {
  site: Site;
  brokerGuard: BrokerGuard;
  /** Undefined for someone who has to sign in. */
  identify: (credentials: Credentials) => Promise<Actor | undefined>;
}

/** Call it before anything listens: it refuses a server that the network could reach unguarded. */
export async function startAccess(database: Database, options: AccessOptions, onStop: OnStop): Promise<Access> {
  const { host, simulated = false, clock, log } = options;
  const accounts = accountsIn(database, clock);
  const { users, signIns, tokens, devices } = accounts;
  const site = await siteOf(options);
  const admins = (await users.list()).filter(({ role }) => role === "admin").length;
  refuseUnguarded({ admins, devices: (await devices.list()).length }, site, options);
  if (site.isExposed && !site.isSecure)
    log.warn("passwords will cross the network unencrypted: give --tls-cert and --tls-key");

  // The simulated fleet has no passwords, and should outlast a look at the devices page.
  const isOpenWith = (count: number): boolean => isLoopback(host) && (count === 0 || simulated);
  const brokerGuard = new BrokerGuard({ devices, isOpenWith, clock, log });
  await brokerGuard.refresh();
  const complain = (error: unknown): void => log.error(`cannot read the devices: ${causeOf(error)}`);
  if (options.broker === undefined) onStop(repeat(1000, () => brokerGuard.refresh().catch(complain)));

  async function identify({ token, cookie }: Credentials): Promise<Actor | undefined> {
    try {
      const actor = await (token === undefined ? cookie && signIns.actorOf(cookie) : tokens.actorOf(token));
      if (actor) return actor;
      return site.isExposed || (await users.exist()) ? undefined : LOCAL;
    } catch (error) {
      throw new Unavailable("the server cannot reach its records, so it cannot tell who is signed in", {
        cause: error,
      });
    }
  }

  return { ...accounts, site, brokerGuard, identify };
}

export async function siteOf({ host, publicUrl, mqttTls, tlsCert, tlsKey }: SiteSettings): Promise<Site> {
  const site = new Site({ host, publicUrl, certificate: await readCertificate(tlsCert, tlsKey) });
  if (mqttTls && !site.certificate) throw new InputError("--mqtt-tls needs --tls-cert and --tls-key");
  return site;
}

export function refuseUnguarded(counts: { admins: number; devices: number }, site: Site, settings: SiteSettings): void {
  const { host, broker, data, database } = settings;
  const records = database === undefined ? `--data ${data}` : "--database URL";
  const flag = isLoopback(host) ? "--public-url" : "--host";
  if (site.isExposed && counts.admins === 0) {
    throw new InputError(
      `${flag}: other computers could reach this server, and it has no admin. ` +
        `Make one first: whirlwatch user add NAME ${records}`,
    );
  }
  if (!isLoopback(host) && broker === undefined && counts.devices === 0) {
    throw new InputError(
      "--host: other computers could reach the embedded broker, and it has no credentials. " +
        `Give --broker, or make some first: whirlwatch device add NAME --machine ID ${records}`,
    );
  }
}
