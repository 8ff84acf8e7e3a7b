import { X509Certificate } from "node:crypto";
import type { IncomingMessage } from "node:http";
import { isIP } from "node:net";
import { hostname } from "node:os";
import { isLoopback } from "../lib/network";
import type { Certificate } from "./certificate";

export interface SiteOptions {
  host: string;
  publicUrl?: string;
  certificate?: Certificate;
}

/** How the server is reached, and so which requests can come from its own pages. */
export class Site {
  /** Whether other computers can reach it, directly or through a proxy. */
  readonly isExposed: boolean;
  readonly certificate: Certificate | undefined;
  readonly publicUrl: URL | undefined;
  private readonly certified: X509Certificate | undefined;

  constructor(private readonly options: SiteOptions) {
    const { host, publicUrl, certificate } = options;
    this.publicUrl = publicUrl === undefined ? undefined : new URL(publicUrl);
    this.isExposed = !isLoopback(host) || !isLoopback(this.publicUrl?.hostname ?? host);
    this.certificate = certificate;
    this.certified = certificate && new X509Certificate(certificate.cert);
  }

  get scheme(): "http" | "https" {
    return this.certificate ? "https" : "http";
  }

  /** Whether browsers reach it by TLS, its own or a proxy's. */
  get isSecure(): boolean {
    return this.certificate !== undefined || this.publicUrl?.protocol === "https:";
  }

  /**
   * Why a request is refused, if it is. Any page in the operator's browser can aim a request at this server,
   * either directly, which shows in Origin, or by pointing its own name here, which shows in Host.
   */
  foreign({ method, headers }: Pick<IncomingMessage, "method" | "headers">): string | undefined {
    const own = URL.parse(`${this.scheme}://${headers.host ?? ""}`);
    if (!own || !this.answersTo(own.hostname))
      return "this server does not answer to that name; if it should, give its address as --public-url";

    const { origin, "sec-fetch-site": site = "none", "sec-fetch-dest": destination } = headers;
    const ownOrigins = [this.publicUrl, own.host === this.publicUrl?.host ? undefined : own].map((url) => url?.origin);
    const isOwnOrigin = origin === undefined || ownOrigins.includes(origin);
    // A script or an image that another site embeds is asked for with no Origin. A link from there is fine.
    const isEmbedded = site.endsWith("-site") && !(method === "GET" && destination === "document");
    return isOwnOrigin && !isEmbedded ? undefined : "this server does not answer pages from other sites";
  }

  private answersTo(name: string): boolean {
    const { host } = this.options;
    if (isLoopback(name) || name === this.publicUrl?.hostname) return true;
    if (this.certified?.checkHost(name) !== undefined) return true;
    if (isLoopback(host)) return false;
    // Only a name can be pointed elsewhere, so any address will do.
    return isIP(name.replace(/^\[|\]$/g, "")) !== 0 || [host, hostname()].some((own) => own.toLowerCase() === name);
  }
}
