/** A place in an ascending grid, as `locate` gives it. It walks there from where it was, which for a live value is near. */
export class GridCursor {
  place = NaN;
  index = 0;
  /** How far along its interval. Below 0 or above 1 outside the grid. */
  share = NaN;

  /** The share, but within the grid. */
  get within(): number {
    return Math.max(0, Math.min(1, this.share));
  }

  seekIn(grid: Float64Array): void {
    const { place } = this;
    let index = Math.min(this.index, grid.length - 2);
    while (index > 0 && !(place > (grid[index] ?? NaN))) index--;
    while (index < grid.length - 2 && place > (grid[index + 1] ?? NaN)) index++;
    const low = grid[index] ?? NaN;
    this.index = index;
    this.share = (place - low) / ((grid[index + 1] ?? NaN) - low);
  }
}
