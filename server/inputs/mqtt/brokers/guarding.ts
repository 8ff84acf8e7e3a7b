import type { AedesOptions, Client } from "aedes";
import type { BrokerGuard, BrokerPass } from "../../../access/broker-guard";

/** Holds the embedded broker's clients to the passes that a guard gives them. */
export class Guarding {
  private readonly passes = new WeakMap<Client, BrokerPass>();

  constructor(private readonly admit: BrokerGuard["admit"]) {}

  readonly authenticate: AedesOptions["authenticate"] = (client, name, password, answer) => {
    const pass = this.admit(name, password);
    if (!pass) return answer(null, false);
    client.id = pass.clientId(client.id);
    this.passes.set(client, pass);
    // One that left while it waited to be let in will not close again.
    if (!client.conn.destroyed)
      client.conn.once(
        "close",
        pass.onRevoked(() => client.close()),
      );
    answer(null, true);
  };

  /** No subscription, and no error, refuses it and keeps the connection. */
  readonly authorizeSubscribe: NonNullable<AedesOptions["authorizeSubscribe"]> = (client, subscription, answer) =>
    answer(null, this.passes.get(client)?.maySubscribe(subscription.topic) ? subscription : null);

  /** A will is asked about too, as its client goes. */
  mayPublish(client: Client | null, topic: string): boolean {
    return (client && this.passes.get(client)?.mayPublish(topic)) ?? false;
  }
}
