import type { IncomingMessage } from "node:http";
import type { Server, ServerOptions, Socket } from "socket.io";
import { causeOf } from "../lib/errors";
import { credentialsIn } from "./credentials";
import { NOT_SIGNED_IN } from "./gate";
import type { Parts } from "./parts";

type Connection = Socket["conn"];

/** Guards socket.io's connections, below its namespaces and events, all of which are for any viewer. */
export class SocketGate {
  private readonly connections = new Set<Connection>();
  private isFailing = false;

  constructor(private readonly parts: Pick<Parts, "access" | "log">) {}

  readonly allowRequest: NonNullable<ServerOptions["allowRequest"]> = (request, answer) => {
    this.refusalOf(request).then(
      (refusal) => answer(refusal, refusal === undefined),
      () => answer("the sign-in cannot be checked", false),
    );
  };

  guard({ engine }: Pick<Server, "engine">): void {
    engine.on("connection", (connection: Connection) => {
      this.connections.add(connection);
      connection.once("close", () => this.connections.delete(connection));
    });
  }

  /** Closes the connections that would now be refused. If that cannot be told, screens go on showing alarms. */
  async sweep(): Promise<void> {
    try {
      for (const connection of this.connections) if (await this.refusalOf(connection.request)) connection.close(true);
      this.isFailing = false;
    } catch (error) {
      if (!this.isFailing) this.parts.log.error(`cannot check who is connected: ${causeOf(error)}`);
      this.isFailing = true;
    }
  }

  private async refusalOf(request: IncomingMessage): Promise<string | undefined> {
    const { site, identify } = this.parts.access;
    return site.foreign(request) ?? ((await identify(credentialsIn(request.headers))) ? undefined : NOT_SIGNED_IN);
  }
}
