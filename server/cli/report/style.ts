/** For paper, so always light. */
export const STYLE = `
body { max-width: 56rem; margin: 2rem auto; padding: 0 1rem; font: 15px/1.45 system-ui, sans-serif; color: #171c24; background: #fff }
h1 { margin-bottom: 0; font-size: 1.6rem; overflow-wrap: anywhere }
h2 { margin: 2rem 0 0.5rem; font-size: 1.15rem; border-bottom: 1px solid #cdd2d9; break-after: avoid }
p, li, td { overflow-wrap: anywhere }
table { width: 100%; border-collapse: collapse }
th, td { padding: 0.35rem 0.8rem 0.35rem 0; text-align: left; vertical-align: top; border-bottom: 1px solid #e6e9ed }
td:not(:last-child) { white-space: nowrap; font-variant-numeric: tabular-nums }
figure { margin: 0.8rem 0; break-inside: avoid }
figcaption { font-weight: 600 }
figcaption span, .quiet, th { font-weight: 400; color: #555e6b }
.priority { padding: 0.1rem 0.45rem; border-radius: 0.25rem; font-weight: 600; print-color-adjust: exact }
.priority.medium { background: #f2b01e }
.priority.high { background: #c4211c; color: #fff }
.trend text { font-size: 11px; fill: #555e6b }
.trend .medium { fill: #fcebc7 }
.trend .high { fill: #f4d7d6 }
.grid { stroke: #cdd2d9; stroke-width: 0.5 }
.range { fill: #171c24; opacity: 0.25 }
.mean, .limit { fill: none; stroke: #171c24; stroke-width: 1.2; stroke-linejoin: round; stroke-linecap: round }
.limit { stroke: #c4211c; stroke-dasharray: 5 4 }
`;
