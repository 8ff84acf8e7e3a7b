/** A machine file is refused with no more faults than these, so a check may stop once it has found more. */
export const MOST_FAULTS = 20;
