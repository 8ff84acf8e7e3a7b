import { once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import { SMTPServer } from "smtp-server";
import { onTestFinished } from "vitest";

/** A webhook's receiver on loopback. It answers with `status` and `headers`, or never if `status` is undefined. */
export async function webhookReceiver() {
  const receiver = {
    status: 200,
    headers: {},
    requests: [],
    titles: () => receiver.requests.map(({ json }) => json.title),
  };
  const server = createServer(async (request, response) => {
    const body = await text(request);
    receiver.requests.push({ url: request.url, headers: request.headers, body, json: JSON.parse(body) });
    if (receiver.status !== undefined) response.writeHead(receiver.status, receiver.headers).end();
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  return Object.assign(receiver, { url: `http://127.0.0.1:${server.address().port}/hooks/token-in-the-path` });
}

/** An SMTP server on loopback. It refuses each recipient in `refusing` with the code given there. */
export async function mailServer({ password, ...options } = {}) {
  const mailbox = { mails: [], refusing: {} };
  const refusal = (message, responseCode) => Object.assign(new Error(message), { responseCode });
  const server = new SMTPServer({
    authOptional: password === undefined,
    allowInsecureAuth: true,
    disableReverseLookup: true,
    closeTimeout: 100,
    onAuth: (given, _session, done) =>
      given.password === password
        ? done(null, { user: given.username })
        : done(refusal(`${given.password} is wrong`, 535)),
    onRcptTo: ({ address }, _session, done) =>
      done(mailbox.refusing[address] && refusal("not now", mailbox.refusing[address])),
    async onData(stream, { envelope }, done) {
      mailbox.mails.push({ to: envelope.rcptTo.map(({ address }) => address), raw: await text(stream) });
      done();
    },
    ...options,
  });
  server.on("error", () => {});
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => new Promise((resolve) => server.close(resolve)));
  return Object.assign(mailbox, { port: server.server.address().port });
}
