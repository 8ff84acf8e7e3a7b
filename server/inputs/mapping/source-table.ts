import { isDeepStrictEqual } from "node:util";
import { channelsOf, type Machine } from "../../core/machines/kinds";
import { SourceReader } from "./source-reader";

export interface Route {
  reader: SourceReader;
  subtopic: string;
}

/** Every machine's sources, and which of them a topic belongs to. */
export class SourceTable {
  readers: SourceReader[] = [];
  private byMachine = new Map<string, { machine: Machine; readers: SourceReader[] }>();

  /** A source that has not changed keeps its steady values. Gives those that are new. */
  compile(machines: Machine[]): SourceReader[] {
    const before = new Set(this.readers);
    this.byMachine = new Map(machines.map((machine) => [machine.id, { machine, readers: this.readersOf(machine) }]));
    this.readers = [...this.byMachine.values()].flatMap(({ readers }) => readers);
    return this.readers.filter((reader) => !before.has(reader));
  }

  routesOf(topic: string): Route[] {
    return this.readers.flatMap((reader) => {
      const subtopic = reader.subtopicOf(topic);
      return subtopic === undefined ? [] : [{ reader, subtopic }];
    });
  }

  private readersOf(machine: Machine): SourceReader[] {
    const old = this.byMachine.get(machine.id);
    if (old?.machine === machine) return old.readers;
    const channels = channelsOf(machine);
    const oldChannels = old && channelsOf(old.machine);
    const spare = new Set(old?.readers);
    return machine.sources.map((source) => {
      const hasSameUnits = Object.keys(source.channels).every(
        (name) => channels.get(name)?.unit === oldChannels?.get(name)?.unit,
      );
      const same = [...spare].find((reader) => hasSameUnits && isDeepStrictEqual(reader.source, source));
      return same && spare.delete(same) ? same : new SourceReader(machine.id, source, channels);
    });
  }
}
