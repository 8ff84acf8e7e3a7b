import { createPrivateKey, X509Certificate } from "node:crypto";
import { readFile } from "node:fs/promises";
import type { IClientOptions } from "mqtt";
import { z } from "zod";
import { causeOf, InputError } from "./errors";

const file = z.string().min(1, "must name a file").optional();

/** The flags that say how to get into a broker, in every command that has `--broker`. */
export const brokerAccessSchema = z.object({
  brokerVersion: z.enum(["3.1.1", "5"], "must be 3.1.1 or 5").optional(),
  brokerUser: z.string().min(1, "must name a user").optional(),
  brokerPassword: z.string().optional(),
  brokerCa: file,
  brokerCert: file,
  brokerKey: file,
});

export type BrokerAccess = z.output<typeof brokerAccessSchema>;

/** Reads and checks the files now, so that a wrong one is bad input and not a connection that fails for ever. */
export async function clientOptionsOf(url: string, access: BrokerAccess): Promise<IClientOptions> {
  const { brokerVersion, brokerUser, brokerPassword, brokerCa, brokerCert, brokerKey } = access;
  const { protocol, username } = new URL(url);
  if ((brokerCa ?? brokerCert ?? brokerKey) !== undefined && !["mqtts:", "wss:"].includes(protocol)) {
    throw new InputError("--broker: must start with mqtts:// or wss://, since a certificate is given");
  }
  if ((brokerCert === undefined) !== (brokerKey === undefined)) {
    throw new InputError("--broker-cert and --broker-key: give both or neither");
  }
  if (brokerUser !== undefined && username !== "") throw new InputError("--broker-user: the URL names a user already");
  if (brokerPassword !== undefined && brokerUser === undefined) {
    throw new InputError("--broker-password: needs --broker-user");
  }

  const ca = await readPem("--broker-ca", brokerCa, "a certificate", (pem) => new X509Certificate(pem));
  const cert = await readPem("--broker-cert", brokerCert, "a certificate", (pem) => new X509Certificate(pem));
  const key = await readPem("--broker-key", brokerKey, "a private key with no passphrase", createPrivateKey);
  if (cert && key && !new X509Certificate(cert).checkPrivateKey(createPrivateKey(key))) {
    throw new InputError("--broker-key: it is not the key of --broker-cert");
  }
  return {
    ...(brokerVersion && { protocolVersion: brokerVersion === "5" ? 5 : 4 }),
    username: brokerUser,
    password: brokerPassword,
    ca,
    cert,
    key,
    connectTimeout: 5000,
    reconnectPeriod: 0,
  };
}

async function readPem(
  flag: string,
  path: string | undefined,
  content: string,
  check: (pem: string) => unknown,
): Promise<string | undefined> {
  if (path === undefined) return undefined;
  const pem = await readFile(path, "utf8").catch((error: unknown) => {
    throw new InputError(`${flag}: cannot read ${path}: ${causeOf(error)}`);
  });
  try {
    check(pem);
    return pem;
  } catch {
    throw new InputError(`${flag}: ${path} is not ${content}, in PEM`);
  }
}

const UNTRUSTED = /SELF_SIGNED|UNABLE_TO_(GET_ISSUER|VERIFY)/;

/** Why a broker could not be reached, with the flag that would mend it. */
export function brokerCauseOf(error: unknown): string {
  const code = error instanceof Error && "code" in error ? String(error.code) : "";
  if (UNTRUSTED.test(code)) return "its certificate is not trusted; name its CA with --broker-ca";
  if (code === "ERR_TLS_CERT_ALTNAME_INVALID") return "its certificate is for another host name";
  if (/CERTIFICATE_REQUIRED/.test(code)) return "it wants a client certificate; give --broker-cert and --broker-key";
  if (/ALERT_(UNKNOWN_CA|BAD_CERTIFICATE|CERTIFICATE)/.test(code)) return "it does not accept the client certificate";
  // The codes of a refused CONNECT, in MQTT 3.1.1 and in 5.
  if (["4", "5", "134", "135"].includes(code)) return "it does not accept the user and password";
  return causeOf(error);
}
