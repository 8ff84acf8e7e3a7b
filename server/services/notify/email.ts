import { once } from "node:events";
import { Socket } from "node:net";
import { createTransport } from "nodemailer";
import { causeOf, codeOf } from "../../lib/errors";
import type { OutgoingMessage } from "./message";
import { Undelivered } from "./notification";
import type { Email } from "./target";

export async function sendEmail(target: Email, message: OutgoingMessage, signal: AbortSignal): Promise<void> {
  const { host, port, security, user, password, from, to } = target;
  // nodemailer takes no signal, so it is given a socket that can be closed under it.
  const socket = new Socket();
  const cutOff = once(signal, "abort").then(() => {
    socket.destroy();
    throw new Error("it did not answer");
  });
  const transport = createTransport({
    socket,
    host,
    port,
    secure: security === "tls",
    requireTLS: security === "starttls",
    ignoreTLS: security === "none",
    auth: user === "" ? undefined : { user, pass: password },
  });
  try {
    const sending = transport.sendMail({
      from: { name: "whirlwatch", address: from },
      to,
      messageId: `<${message.id}@${from.slice(from.lastIndexOf("@") + 1)}>`,
      headers: { "Auto-Submitted": "auto-generated" },
      subject: message.title,
      text: [...message.lines, message.link ?? []].flat().join("\n\n"),
    });
    const { rejected } = await Promise.race([sending, cutOff]);
    // Another try would repeat it to those who have it.
    if (rejected.length > 0)
      throw new Undelivered(`${host} took it for some, but refused ${rejected.join(", ")}`, false);
  } catch (error) {
    throw error instanceof Undelivered ? error : undelivered(host, error);
  }
}

function undelivered(host: string, error: unknown): Undelivered {
  const { responseCode = 0 } = error as { responseCode?: number };
  // A server's refusal of a password may quote it.
  const why = codeOf(error) === "EAUTH" ? "it refused the user or the password" : causeOf(error);
  return new Undelivered(`${host}: ${why}`, responseCode < 500);
}
