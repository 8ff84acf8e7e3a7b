import type { BendingMode } from "../../server/core/physics/drill/bending";
import type { Metres, Newtons } from "../../server/core/physics/si";

/** The share of its speed into the wall that a string comes back with. */
const RESTITUTION = 0.5;

/** What a string bends under, in one step. */
export interface Drive {
  /** The feed, less the mean that the mode was taken at. */
  pulse: Newtons;
  /** The pull of the unbalance, as an acceleration across the hole. */
  pullX: number;
  pullY: number;
}

/** One bending mode, in both planes: q̈ + 2ζΩq̇ + (Ω² + F′·dΩ²/dF)q = pull, within the wall of the hole. */
export class SwingingMode {
  private x = 0;
  private y = 0;
  private speedX = 0;
  private speedY = 0;

  constructor(private readonly clearance: Metres) {}

  get squaredSpeed(): number {
    return this.speedX ** 2 + this.speedY ** 2;
  }

  /** Speeds first and places second, which keeps an undamped swing's energy. `damping` is 2ζΩ. */
  step(
    dt: number,
    { squared, slope }: Pick<BendingMode, "squared" | "slope">,
    damping: number,
    { pulse, pullX, pullY }: Drive,
  ): void {
    const stiffness = squared + slope * pulse;
    this.speedX += dt * (pullX - damping * this.speedX - stiffness * this.x);
    this.speedY += dt * (pullY - damping * this.speedY - stiffness * this.y);
    this.x += dt * this.speedX;
    this.y += dt * this.speedY;

    const reach = Math.sqrt(this.x ** 2 + this.y ** 2);
    if (reach <= this.clearance) return;
    const [outX, outY] = [this.x / reach, this.y / reach];
    const rebound = (1 + RESTITUTION) * Math.max(0, this.speedX * outX + this.speedY * outY);
    this.speedX -= rebound * outX;
    this.speedY -= rebound * outY;
    this.x = this.clearance * outX;
    this.y = this.clearance * outY;
  }
}
