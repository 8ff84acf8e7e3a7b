import { createPrivateKey, X509Certificate } from "node:crypto";
import { readFile } from "node:fs/promises";
import { createSecureContext } from "node:tls";
import { causeOf, InputError } from "../lib/errors";

/** In PEM, as Node's servers take them. */
export interface Certificate {
  cert: Buffer;
  key: Buffer;
}

export async function readCertificate(certPath?: string, keyPath?: string): Promise<Certificate | undefined> {
  if (certPath === undefined && keyPath === undefined) return undefined;
  if (certPath === undefined || keyPath === undefined) throw new InputError("--tls-cert and --tls-key go together");
  const certificate = { cert: await read("--tls-cert", certPath), key: await read("--tls-key", keyPath) };
  try {
    createSecureContext(certificate);
    // A key of another type than the certificate's gets past OpenSSL, until the first handshake.
    if (!new X509Certificate(certificate.cert).checkPrivateKey(createPrivateKey(certificate.key)))
      throw new Error("the key is not this certificate's");
  } catch (error) {
    throw new InputError(
      `${certPath} and ${keyPath} must be a certificate and its unencrypted key, in PEM: ${causeOf(error)}`,
    );
  }
  return certificate;
}

function read(flag: string, path: string): Promise<Buffer> {
  return readFile(path).catch((error: unknown) => {
    throw new InputError(`${flag}: cannot read ${path}: ${causeOf(error)}`);
  });
}
