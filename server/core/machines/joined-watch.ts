import type { Assessment, Watch } from "./kind";
import type { LimitsView } from "./limits-view";

/** Several watches as one. The first is the kind's own, and the others add to what it says. */
export function joined(own: Watch, others: Watch[]): Watch {
  if (others.length === 0) return own;
  const all = [own, ...others];
  return {
    ...own,

    needs: (readings) => [...new Set(all.flatMap((watch) => watch.needs(readings)))],

    observe(...seen) {
      for (const watch of all) watch.observe?.(...seen);
    },

    prepare(...seen) {
      const building = all.flatMap((watch) => watch.prepare?.(...seen) ?? []);
      return building.length === 0 ? undefined : Promise.all(building).then(() => undefined);
    },

    assess: (...seen) => others.reduce((sum, watch) => added(sum, watch.assess(...seen)), own.assess(...seen)),
  };
}

function added(first: Assessment, second: Assessment): Assessment {
  return {
    ...second,
    ...first,
    isBlind: first.isBlind === true || second.isBlind === true,
    findings: [...first.findings, ...second.findings],
    computed: () => ({ ...second.computed(), ...first.computed() }),
    limitsView: () => overlaid(first.limitsView(), second.limitsView()),
  };
}

/** Lists are put end to end. Of any other field, the first view's counts. */
function overlaid(first: LimitsView, second: LimitsView): LimitsView {
  const limitsView: Record<string, unknown> = { ...second, ...first };
  for (const [field, more] of Object.entries(second) as [keyof LimitsView, unknown][]) {
    const own: unknown = first[field];
    if (Array.isArray(own) && Array.isArray(more)) limitsView[field] = own.concat(more);
  }
  return limitsView as unknown as LimitsView;
}
