/** "+12.5 %" */
export function showChange(from: number, to: number): string {
  const percent = Number((100 * (to / from - 1)).toFixed(1));
  return `${percent > 0 ? "+" : percent < 0 ? "−" : ""}${Math.abs(percent).toFixed(1)}\u00a0%`;
}
