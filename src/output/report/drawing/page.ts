import { type Content, type Markup, markup, trusted, withCode } from './markup.js';

const STYLE = `
:root { color-scheme: light; font: 14px/1.5 system-ui, "Segoe UI", "Liberation Sans", sans-serif; color: #1b2430; }
body { max-width: 1040px; margin: 0 auto; padding: 28px 20px 60px; background: #fff; }
h1 { font-size: 26px; margin: 0; overflow-wrap: anywhere; }
h2 { font-size: 16px; margin: 32px 0 10px; padding-bottom: 4px; border-bottom: 1px solid #d5dae1; break-after: avoid; }
header p, figcaption, .note { color: #566273; margin: 2px 0; }
.note { overflow-wrap: anywhere; }
a { color: #1558b0; }
code, pre { font: 0.92em/1.45 ui-monospace, "Liberation Mono", monospace; background: #f0f3f7; border-radius: 4px; user-select: all; }
code { padding: 1px 4px; }
pre { margin: 6px 0; padding: 8px 10px 8px 26px; text-indent: -16px each-line; white-space: pre-wrap; overflow-wrap: anywhere; }
details { border-bottom: 1px solid #e6e9ee; padding: 6px 0; } summary { cursor: pointer; }
.first { display: grid; grid-template: "picture outcome" auto "picture facts" auto "picture checks" 1fr / minmax(0, 1fr) minmax(0, 1fr); gap: 12px 28px; margin-top: 16px; }
.first figure { grid-area: picture; } .checks { grid-area: checks; }
.outcome { grid-area: outcome; padding: 8px 14px; border-left: 4px solid #1d7a46; background: #ebf7f0; }
.outcome.caution { border-color: #c77700; background: #fff6e6; } .outcome.fail { border-color: #c02b3f; background: #fdeef0; }
.outcome h2 { font-size: 18px; line-height: 1.3; margin: 0 0 2px; padding: 0; border: 0; } .outcome span { white-space: nowrap; } .outcome p { margin: 0; }
.facts { grid-area: facts; display: grid; grid-template-columns: auto minmax(0, 1fr); gap: 6px 14px; margin: 0; }
.facts dt, .facts a { font-weight: 600; } .facts dd { margin: 0; }
.cells { max-width: 620px; margin: 12px auto 0; width: 100%; }
.files a { display: inline-block; margin-right: 10px; }
.tiles { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(180px, 45%), 1fr)); gap: 8px; margin: 18px 0; }
.tiles div { border: 1px solid #d5dae1; border-radius: 6px; padding: 8px 12px; }
.tiles dt { color: #566273; font-size: 0.86rem; white-space: nowrap; }
.tiles dd { margin: 0; font-size: 19px; font-weight: 600; white-space: nowrap; }
.warnings { border-left: 4px solid #c77700; background: #fff6e6; padding: 2px 14px; margin: 14px 0; }
.warnings h2 { border: 0; margin: 8px 0 0; }
ul { padding-left: 20px; margin: 6px 0 10px; overflow-wrap: anywhere; }
.columns { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(320px, 100%), 1fr)); gap: 16px 28px; align-items: start; }
.columns.plots { grid-template-columns: repeat(auto-fit, minmax(min(400px, 100%), 1fr)); }
figure { margin: 0; break-inside: avoid; }
svg { display: block; width: 100%; height: auto; }
.picture svg { max-height: 540px; }
.scroll { overflow-x: auto; break-inside: avoid; }
table { border-collapse: collapse; width: 100%; font-variant-numeric: tabular-nums; }
th, td { padding: 4px 8px; border-bottom: 1px solid #e6e9ee; text-align: right; vertical-align: top; }
th { font-weight: 400; } thead th { font-weight: 600; vertical-align: bottom; }
th:first-child, .prose td:last-child, .prose thead th:last-child { text-align: left; }
.verdict { max-width: 620px; } .verdict td:last-child { font-weight: 600; }
td:not(:last-child), tbody th { white-space: nowrap; }
.prose td:last-child { overflow-wrap: anywhere; }
@media screen and (max-width: 760px) {
  body { padding: 12px 12px 40px; } h1 { font-size: 20px; }
  .first { grid-template: "outcome" "picture" "facts" "checks" / minmax(0, 1fr); gap: 8px; margin-top: 8px; }
  .first svg { max-height: 36vh; } .outcome { padding: 6px 10px; } .outcome h2 { font-size: 16px; }
  th, td { padding: 4px; } .stacked td:not(:last-child), tbody th { white-space: normal; }
  .stacked tr { display: flex; flex-wrap: wrap; border-bottom: 1px solid #e6e9ee; }
  .stacked :is(th, td) { flex: 1 1 0; min-width: 0; padding: 2px 4px; border: 0; font-size: 13px; }
  .stacked tr > :first-child, .stacked.prose tr > :last-child { flex-basis: 100%; }
  .stacked tbody th { font-weight: 600; } .stacked.prose td:last-child { color: #566273; }
  .stacked thead th:first-child:empty, .stacked.prose thead th:last-child, .stacked.prose td:last-child:empty { display: none; }
}
@page { margin: 14mm; }
@media print {
  :root { font-size: 11px; } body { padding: 0; max-width: none; } .tiles dd { font-size: 14px; }
  .tiles { grid-template-columns: repeat(5, 1fr); }
  .columns, .columns.plots { grid-template-columns: 1fr 1fr; } .scroll { overflow: visible; } .picture svg { max-height: 100mm; }
}`;

/** A self-contained page. Its policy forbids scripts and every request. */
export const page = (title: string, subtitle: string, body: Content): string =>
  markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${title}</title>
<style>${trusted(STYLE)}</style>
</head>
<body>
<header><h1>${title}</h1><p>${subtitle}</p></header>
${body}
</body>
</html>
`.source;

export const tiles = (items: readonly (readonly [label: string, value: string])[]): Markup =>
  markup`<dl class="tiles">${items.map(([label, value]) => markup`<div><dt>${label}</dt><dd>${value}</dd></div>`)}</dl>`;

export const section = (heading: string, ...body: Content[]): Markup =>
  markup`\n<section><h2>${heading}</h2>\n${body}</section>`;

export const figure = (picture: Markup, caption?: string, className = ''): Markup =>
  markup`<figure class="${className}">${picture}${caption && markup`<figcaption>${caption}</figcaption>`}</figure>\n`;

export const columns = (items: readonly Content[], className = ''): Markup =>
  markup`<div class="columns ${className}">${items}</div>`;

export const note = (text: string): Markup => markup`<p class="note">${withCode(text)}</p>`;

/** Lines of a spec. One click selects them all, and a line that wraps on the screen is still one line when pasted. */
export const yaml = (lines: readonly string[]): Markup => markup`<pre>${lines.join('\n')}</pre>`;
