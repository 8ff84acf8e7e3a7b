import { X509Certificate } from "node:crypto";
import { siteOf } from "../../access/access";
import { suggest } from "../../core/machines/suggest";
import { HOUR, MILLISECOND, toIso, type Micros } from "../../lib/time";
import { fault, ok, warning, type Finding, type Patient } from "./finding";

const RENEW_WITHIN: Micros = 21 * 24 * HOUR;

export async function* checkSettings({ settings, variables, clock }: Patient): AsyncGenerator<Finding> {
  for (const name of variables.set.filter((each) => !variables.known.includes(each))) {
    yield warning(`${name} is set, and is no setting`, `Rename or unset it: ${suggest(name, variables.known)}`);
  }
  if (settings.broker === undefined && Object.keys(settings).some((key) => /^broker./.test(key))) {
    yield warning("a --broker-… flag is set, and the embedded broker is used", "Give your broker's URL as --broker.");
  }

  const site = await siteOf(settings);
  if (site.isExposed && !site.isSecure) {
    yield warning("passwords will cross the network unencrypted", "Give --tls-cert and --tls-key.");
  } else if (site.certificate) {
    const end = Date.parse(new X509Certificate(site.certificate.cert).validTo) * MILLISECOND;
    const remedy = "Renew it, and restart the server.";
    if (end < clock()) yield fault(`the certificate ran out at ${toIso(end)}`, remedy);
    else if (end < clock() + RENEW_WITHIN) yield warning(`the certificate runs out at ${toIso(end)}`, remedy);
    else yield ok(`TLS, with a certificate that holds until ${toIso(end)}`);
  } else yield ok(site.isExposed ? "reached through a proxy's TLS" : "only this computer can reach the server");
}
