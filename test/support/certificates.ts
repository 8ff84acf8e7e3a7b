import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { scratchFolder } from "./scratch";

/** A private CA, with a certificate for a broker on loopback and one for a client. Gives each file's path. */
export function privateCa() {
  const folder = scratchFolder();
  const issue = (name, more = "") => {
    const key = `-newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -keyout ${name}.key`;
    const request = `req -x509 ${key} -out ${name}.crt -days 2 -subj /CN=${name} ${more}`;
    execFileSync("openssl", request.trim().split(" "), { cwd: folder, stdio: "pipe" });
    return { cert: join(folder, `${name}.crt`), key: join(folder, `${name}.key`) };
  };
  const signed = "-CA ca.crt -CAkey ca.key -addext basicConstraints=CA:FALSE";
  return {
    ca: issue("ca").cert,
    broker: issue("broker", `${signed} -addext subjectAltName=IP:127.0.0.1`),
    client: issue("client", signed),
  };
}
