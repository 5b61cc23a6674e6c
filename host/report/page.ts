import { html, Markup } from '../../engine/chart/markup.ts';

/** The page loads nothing and runs nothing, whatever a project has put into it. */
const POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'";

const STYLE = new Markup(`
body { max-width: 1040px; margin: 0 auto; padding: 40px 24px; background: #fff; color: #1c2330;
  font: 14px/1.5 Inter, "Segoe UI", Helvetica, Arial, sans-serif; overflow-wrap: break-word; print-color-adjust: exact; }
h1 { margin: 0 0 8px; font-size: 28px; line-height: 1.2; }
h2 { margin: 40px 0 12px; padding-bottom: 6px; border-bottom: 1px solid #e2e5eb; font-size: 19px; break-after: avoid; }
h3 { margin: 24px 0 4px; font-size: 15px; break-after: avoid; }
p { max-width: 760px; margin: 8px 0; }
a { color: #2f63d8; }
.note { color: #555f70; font-size: 12.5px; }
.warning { padding: 7px 12px; border-left: 3px solid #c77c00; background: #fdf6e7; }
.equation { margin: 2px 0 2px 20px; font-family: "STIX Two Text", Cambria, "DejaVu Serif", serif; }
.table { margin: 14px 0; overflow-x: auto; }
table { border-collapse: collapse; font-size: 13px; font-variant-numeric: tabular-nums; }
th, td { padding: 5px 24px 5px 0; border-bottom: 1px solid #e2e5eb; text-align: left; vertical-align: top; }
th { color: #555f70; font-weight: 600; }
td:not(:last-child) { white-space: nowrap; }
.figures { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(100%, 330px), 500px)); gap: 12px 36px; }
figure { margin: 12px 0; break-inside: avoid; }
tr { break-inside: avoid; }
figure > svg, img { max-width: 100%; height: auto; }
img { display: block; max-height: 400px; margin-bottom: 6px; }
.legend { display: flex; flex-wrap: wrap; gap: 0 14px; font-size: 12px; }
.legend span { display: flex; gap: 6px; align-items: center; }
.legend i { width: 10px; height: 10px; border-radius: 2px; }
.legend .ramp { width: 160px; }
@media print { body { padding: 0; } .figures { grid-template-columns: 1fr 1fr; } }
`);

export function page(title: string, body: Markup): string {
  return html`<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title><style>${STYLE}</style></head>
<body><main>${body}</main></body></html>
`.source;
}
