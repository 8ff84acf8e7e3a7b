import type { IncomingHttpHeaders } from "node:http";
import { fastifyCookie } from "@fastify/cookie";
import type { Credentials } from "../access/access";

export const SIGN_IN_COOKIE = "whirlwatch-sign-in";

/** Never from the URL, which ends up in logs and bookmarks. */
export function credentialsIn({ authorization = "", cookie = "" }: IncomingHttpHeaders): Credentials {
  return { token: /^Bearer +(\S+)$/i.exec(authorization)?.[1], cookie: fastifyCookie.parse(cookie)[SIGN_IN_COOKIE] };
}
