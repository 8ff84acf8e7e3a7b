import { pino } from "pino";
import { Subscriber } from "../../inputs/mqtt/brokers/subscriber";
import { NATIVE_TOPICS } from "../../inputs/mqtt/native";
import { clientOptionsOf } from "../../lib/broker-access";
import { withoutCredentials } from "../../lib/network";
import { fault, ok, warning, type Finding, type Patient } from "./finding";
import { inTime } from "./patience";

export async function* checkBroker({ settings, clock }: Patient): AsyncGenerator<Finding> {
  const { broker: url } = settings;
  if (url === undefined) {
    yield ok("the embedded one");
    return;
  }
  const subscriber = new Subscriber({
    url,
    access: await clientOptionsOf(url, settings),
    // Under the server's id, the broker would drop the server and its queue.
    clientId: `ww-doctor-${crypto.randomUUID().slice(-12)}`,
    topics: [NATIVE_TOPICS],
    receive: () => Promise.resolve(),
    clock,
    log: pino({ level: "silent" }),
  });
  const hasAnswered = await inTime(subscriber.firstTry).then(
    () => true,
    () => false,
  );
  const { problem, warnings, protocol } = subscriber.state;
  await subscriber.stop();

  const remedy =
    "Check that it runs and lets this user read whirlwatch/#, and check --broker and the --broker-… flags.";
  if (!hasAnswered) yield fault(`${withoutCredentials(url)} does not answer`, remedy);
  else yield problem ? fault(problem, remedy) : ok(`subscribed at ${withoutCredentials(url)}, with ${protocol}`);
  for (const text of warnings) yield warning(text, "Allow QoS 1 for this user in the broker.");
}
