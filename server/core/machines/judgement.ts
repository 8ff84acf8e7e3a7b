import { causeOf } from "../../lib/errors";
import type { Activity } from "../../shared/activity";
import { messageOf } from "../../shared/messages/catalogue";
import type { Message } from "../../shared/messages/message";
import type { Explanation } from "../alarms/alarm";
import type { Delays } from "../alarms/delayed-switch";
import type { Learned } from "./evidence/learned";
import { EvidenceWatch } from "./evidence/watch";
import { Finding, type Rule } from "./finding";
import { kindOf, type Machine } from "./kinds";
import { EMPTY_LIMITS_VIEW, overlaid, type LimitsView } from "./limits-view";
import { settingsOf } from "./rules/schema";
import { SetRule, withSettingsShown } from "./rules/settings";
import { SurfaceSlot } from "./surface-slot";
import type { Surfaces } from "./surfaces";
import type { ModelWatch, Recorder, Watch, WatchTools } from "./watch";
import { SHARED_WATCHES } from "./watches";

export interface JudgementTools extends Omit<WatchTools, "surfaceSlot"> {
  surfaces: Surfaces;
  learned: Learned;
  /** These rules have thrown, and are blind for this row. */
  onFailure: (rules: string[], error: unknown) => void;
}

export interface RuleSlot {
  rule: Rule;
  settings: SetRule;
  finding: Finding;
  delays: Delays;
}

interface Part {
  watch: Watch;
  slots: RuleSlot[];
  /** It has thrown on the present row. */
  hasFailed: boolean;
}

const NO_NEEDS: readonly string[] = [];

/** Everything that one machine is watched for, run on each row. A rule that throws blinds no other. */
export class Judgement {
  readonly slots: RuleSlot[];
  readonly findings: Finding[];
  /** Some rule has no limits, so the machine cannot be called ok. */
  isBlind = false;
  /** Why a rule could not be run on the present row. */
  private ruleFailure: Message | undefined;
  private readonly model: ModelWatch;
  private readonly evidence: EvidenceWatch;
  private readonly modelPart: Part;
  private readonly parts: Part[];
  /** Those whose rule the machine's file has changed. */
  private readonly setSlots: RuleSlot[];
  private readonly needing: Watch[];
  private needed: { of: (readonly string[])[]; all: readonly string[] } = { of: [], all: NO_NEEDS };
  private readonly surfaceSlots: SurfaceSlot<unknown>[] = [];
  private liveSlot: SurfaceSlot<unknown> | undefined;

  constructor(
    private readonly machine: Machine,
    private readonly tools: JudgementTools,
  ) {
    const { readings, notify, learned } = tools;
    this.model = kindOf(machine).watch(machine, { readings, notify, surfaceSlot: (urgency) => this.slotFor(urgency) });
    this.evidence = new EvidenceWatch(machine, readings, this.model, learned);
    this.modelPart = this.partOf(this.model);
    const others = [this.evidence, ...SHARED_WATCHES.flatMap((watch) => watch(machine, readings, this.model) ?? [])];
    this.parts = [this.modelPart, ...others.map((watch) => this.partOf(watch))];
    this.needing = this.parts.map(({ watch }) => watch).filter((watch) => "needs" in watch);
    this.slots = this.parts.flatMap(({ slots }) => slots);
    this.setSlots = this.slots.filter(({ rule }) => settingsOf(machine, rule.name));
    this.findings = this.slots.map(({ finding }) => finding);
  }

  get activity(): Activity | undefined {
    return this.modelPart.hasFailed ? undefined : this.model.activity;
  }

  /** The surfaces that the present row needs are being built. It never rejects. */
  get building(): Promise<void> | undefined {
    return this.liveSlot?.building;
  }

  /** Why some rule is not being judged, through no fault of the data. */
  get failure(): Message | undefined {
    return this.ruleFailure ?? this.liveSlot?.failure;
  }

  /** The same list for as long as they are the same. */
  needs(): readonly string[] {
    let index = 0;
    for (const watch of this.needing) if (watch.needs?.() !== this.needed.of[index++]) return this.gatherNeeds();
    return this.needed.all;
  }

  observe(): void {
    this.ruleFailure = undefined;
    for (const part of this.parts) {
      part.hasFailed = false;
      this.attempt(part, observe);
    }
  }

  /** The readings have changed with no new row. */
  review(): void {
    this.attempt(this.modelPart, review);
  }

  prepare(): void {
    this.attempt(this.modelPart, prepare);
  }

  /** The model is blind until its surfaces come, since those in hand are for another string. */
  goOnWithoutSurfaces(): void {
    if (this.liveSlot?.building) this.liveSlot.held = undefined;
  }

  /** Fills in the findings. It changes nothing else, since it is also called whenever someone looks. */
  assess(): void {
    this.isBlind = false;
    for (const part of this.parts) {
      this.attempt(part, assess);
      for (const slot of part.slots) this.judge(slot, part);
      if (part.hasFailed || part.watch.isBlind === true) this.isBlind = true;
    }
    this.evidence.weigh(this.modelPart.slots);
    for (const { settings, finding } of this.setSlots) settings.apply(finding, this.tools.readings.fresh);
  }

  /** Once for each row that has been assessed. */
  learn(): void {
    this.evidence.learn();
  }

  record(recorder: Recorder): void {
    for (const part of this.parts) this.attempt(part, record, recorder);
  }

  limitsView(hasOutlook = true): LimitsView {
    let view = EMPTY_LIMITS_VIEW;
    for (const { watch, hasFailed, slots } of this.parts) {
      try {
        if (!hasFailed) view = overlaid(view, watch.limitsView?.(hasOutlook) ?? {});
      } catch (error) {
        view = overlaid(view, { notices: [this.report(slots, error)] });
      }
    }
    if (this.ruleFailure) view = overlaid(view, { notices: [this.ruleFailure] });
    return withSettingsShown(view, this.machine, this.tools.readings);
  }

  /** Drops the builds that it has asked for. */
  close(): void {
    for (const slot of this.surfaceSlots) slot.close();
  }

  private slotFor<Built>(urgency: "live" | "ahead"): SurfaceSlot<Built> {
    const slot = new SurfaceSlot<Built>(this.tools.surfaces, urgency);
    this.surfaceSlots.push(slot);
    if (urgency === "live") this.liveSlot = slot;
    return slot;
  }

  private partOf(watch: Watch): Part {
    const slots = watch.rules.map((rule): RuleSlot => {
      const settings = new SetRule(this.machine, rule.name);
      const finding = new Finding(rule.name, () => this.explain(rule));
      return { rule, settings, finding, delays: settings.delaysOver(rule.delays) };
    });
    return { watch, slots, hasFailed: false };
  }

  private gatherNeeds(): readonly string[] {
    const of = this.needing.map((watch) => watch.needs?.() ?? NO_NEEDS);
    this.needed = { of, all: [...new Set(of.flat())] };
    return this.needed.all;
  }

  private attempt<Argument>(part: Part, stage: Stage<Argument>, argument?: Argument): void {
    if (part.hasFailed) return;
    try {
      stage(part.watch, argument as Argument);
    } catch (error) {
      part.hasFailed = true;
      this.ruleFailure = this.report(part.slots, error);
    }
  }

  private judge(slot: RuleSlot, { hasFailed }: Part): void {
    slot.finding.reset();
    try {
      if (!hasFailed) slot.rule.judge(slot.finding);
    } catch (error) {
      slot.finding.reset();
      this.isBlind = true;
      this.ruleFailure = this.report([slot], error);
    }
  }

  /** An alarm is raised even if it cannot be explained. */
  private explain(rule: Rule): Explanation {
    try {
      return rule.explain();
    } catch (error) {
      this.tools.onFailure([rule.name], error);
      const message = messageOf("rule.unexplained", { rule: rule.name, cause: causeOf(error) });
      return { message, advice: messageOf("not-judged.advice") };
    }
  }

  private report(slots: RuleSlot[], error: unknown): Message {
    const rules = slots.map(({ rule }) => rule.name);
    this.tools.onFailure(rules, error);
    return messageOf("rule.failed", { rules, cause: causeOf(error) });
  }
}

type Stage<Argument = undefined> = (watch: ModelWatch, argument: Argument) => void;

const observe: Stage = (watch) => watch.observe?.();
const review: Stage = (watch) => watch.review?.();
const prepare: Stage = (watch) => watch.prepare?.();
const assess: Stage = (watch) => watch.assess?.();
const record: Stage<Recorder> = (watch, recorder) => watch.record?.(recorder);
