export const STYLE = `
:root { color-scheme: light; --line: #dde1e7; --soft: #5b6573; --good: #17703f; --bad: #b3261e; }
* { box-sizing: border-box; print-color-adjust: exact; }
body { max-width: 58rem; margin: 0 auto; padding: 2.5rem 1.25rem; font: 15px/1.5 system-ui, sans-serif; color: #1c2430; overflow-wrap: anywhere; }
h1 { margin: 0; font-size: 1.9rem; line-height: 1.2; }
h2 { margin: 2.2rem 0 .6rem; padding-bottom: .3rem; border-bottom: 1px solid var(--line); font-size: 1.15rem; break-after: avoid; }
p { margin: .4rem 0; }
svg { display: block; max-width: 100%; height: auto; margin: 0 auto; break-inside: avoid; }
code { font: .88em ui-monospace, monospace; }
.soft, dt, th, footer { color: var(--soft); }
.kicker { font-size: .8rem; letter-spacing: .08em; text-transform: uppercase; }
.verdict { margin: 1.4rem 0 1rem; padding: .8rem 1.1rem; border-left: 5px solid; border-radius: 4px; }
.verdict strong { display: block; font-size: 1.2rem; }
.verdict.passed { border-color: var(--good); background: #eaf6ee; }
.verdict.failed { border-color: var(--bad); background: #fcecea; }
.verdict.partial { border-color: #a8730b; background: #fdf4e0; }
.tiles { display: grid; grid-template-columns: repeat(auto-fit, minmax(8.5rem, 1fr)); gap: .6rem; margin: 0; }
.tiles div { padding: .6rem .8rem; border: 1px solid var(--line); border-radius: 6px; font-size: .85rem; }
.tiles dd { margin: 0; }
.tiles b { display: block; font-size: 1.35rem; font-weight: 600; }
.scroll { overflow-x: auto; }
table { width: 100%; border-collapse: collapse; font-variant-numeric: tabular-nums; }
th, td { padding: .4rem .9rem .4rem 0; border-bottom: 1px solid #eceff3; text-align: left; vertical-align: top; }
th { font-size: .85rem; font-weight: 500; overflow-wrap: normal; }
tr { break-inside: avoid; }
.number { text-align: right; white-space: nowrap; }
.narrow { width: 1%; white-space: nowrap; }
td.passed { color: var(--good); font-weight: 600; }
td.failed { color: var(--bad); font-weight: 600; }
td.skipped { color: var(--soft); font-weight: 600; }
.name { min-width: 5rem; }
.share { width: 20%; min-width: 4rem; vertical-align: middle; }
.share span { display: block; height: .6rem; border-radius: 2px; }
.dot { display: inline-block; width: .7rem; height: .7rem; margin-right: .4rem; border-radius: 50%; }
.facts { display: grid; grid-template-columns: max-content 1fr; gap: .25rem 1.5rem; }
.facts dd { margin: 0; }
footer { margin-top: 2rem; font-size: .85rem; }
@media print { body { padding: 0; font-size: 12px; } }
`;
