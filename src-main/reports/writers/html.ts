/** A report as one page that needs nothing else: no scripts, and no requests. */
import { headlineText, onPage } from '../cells.ts';
import { INK } from '../drawing.ts';
import { pageBlocks, type Attachment, type Block, type Column, type Report, type Table } from '../report.ts';
import { drawingSvg, escaped, FONT_FAMILY } from './svg.ts';

const STYLE = `
body { max-width: 60rem; margin: 0 auto; padding: 2.5rem 1.5rem; color: ${INK.text}; background: #fff; font: 14px/1.5 ${FONT_FAMILY}; overflow-wrap: break-word; font-variant-ligatures: none }
h1 { margin: 0; font-size: 2em; line-height: 1.2 }
h2 { margin: 2.2em 0 .6em; padding-bottom: .3em; border-bottom: 2px solid ${INK.accent}; font-size: 1.35em }
h3, caption { margin: 1.6em 0 .4em; font-size: 1.05em; font-weight: 600; text-align: left }
a { color: ${INK.accent} }
.kind { margin: 0; color: ${INK.accent}; font-weight: 600 }
.muted, small, dt, figcaption { color: ${INK.muted} }
nav { display: flex; flex-wrap: wrap; gap: .2em 1.2em }
.verdict { padding: .6em 1em; border-left: 3px solid ${INK.accent}; background: ${INK.panel} }
.verdict.warning { border-color: ${INK.warning}; background: ${INK.warningPanel} }
.headlines { display: flex; flex-wrap: wrap; gap: .7em }
.headlines div { flex: 1 1 11em; padding: .7em 1em; border-radius: 6px; background: ${INK.panel} }
.headlines b { font-size: 1.5em; font-weight: 600 }
small { display: block; font-size: .88em; font-weight: 400 }
dl { display: grid; grid-template-columns: 11em minmax(0, 1fr); gap: .4em 1em }
dd, figure { margin: 0 }
figure { margin-top: 1.2em; break-inside: avoid }
svg { width: 100%; height: auto }
.wide { overflow-x: auto }
table { width: 100%; border-collapse: collapse; font-size: .92em; font-variant-numeric: tabular-nums }
th, td { padding: .3em .6em; border-bottom: 1px solid ${INK.rule}; text-align: left; vertical-align: top }
th { background: ${INK.panel}; font-weight: 600 }
tfoot td { border-top: 1px solid ${INK.strongRule}; font-weight: 600 }
.n { text-align: right }
td.n { white-space: nowrap }
@media (max-width: 36rem) { body { padding: 1.2rem 1rem } dl { display: block } dd { margin-bottom: .5em } }
@media print { body { padding: 0; font-size: 10px } nav { display: none } tfoot { display: table-row-group } tr { break-inside: avoid } h2, h3, caption { break-after: avoid } .wide { overflow: visible } }
`;

const tag = (name: string, text: string | undefined, attributes = ''): string =>
  text === undefined ? '' : `<${name}${attributes}>${escaped(text)}</${name}>`;

function tableHtml(table: Table): string {
  const { columns, rows, total, note } = onPage(table);
  const align = ({ number }: Column): string => (number ? ' class="n"' : '');
  const row = (cells: string[]): string =>
    `<tr>${cells.map((text, c) => tag('td', text, align(columns[c]))).join('')}</tr>`;
  const header = columns.map(
    (column) => `<th scope="col"${align(column)}>${escaped(column.title)}${tag('small', column.unit)}</th>`,
  );
  return [
    `<div class="wide"><table><caption>${escaped(table.title)}${tag('small', note || undefined)}</caption>`,
    `<thead><tr>${header.join('')}</tr></thead><tbody>`,
    ...rows.map(row),
    `</tbody>${total ? `<tfoot>${row(total)}</tfoot>` : ''}</table></div>`,
  ].join('\n');
}

function blockHtml(block: Block): string {
  switch (block.kind) {
    case 'table':
      return tableHtml(block);
    case 'text':
      return tag('p', block.text);
    case 'verdict':
      return `<p class="verdict${block.ready ? '' : ' warning'}">${tag('b', `${block.title}.`)} ${escaped(block.text)}</p>`;
    case 'facts':
      return `${tag('h3', block.title)}<dl>${block.items.map(([label, text]) => tag('dt', label) + tag('dd', text)).join('\n')}</dl>`;
    case 'figure':
      return `<figure>${tag('h3', block.title)}${drawingSvg(block.drawing)}${tag('figcaption', block.caption)}</figure>`;
    case 'headlines': {
      const tiles = block.items.map(
        (item) =>
          `<div>${tag('small', item.label)}${tag('b', headlineText(item))} ${escaped(item.unit ?? '')}${tag('small', item.detail)}</div>`,
      );
      return `<div class="headlines">${tiles.join('\n')}</div>`;
    }
  }
}

function link({ name, json }: Attachment): string {
  const address = `data:application/json;base64,${Buffer.from(json).toString('base64')}`;
  return `<a download="${escaped(name)}" href="${address}">${escaped(name)}</a>`;
}

export function reportHtml({ kind, title, byline, sections, attachments }: Report): string {
  return [
    '<!doctype html>\n<html lang="en">\n<head>\n<meta charset="utf-8">',
    `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">`,
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    `${tag('title', `${title}: ${kind}`)}\n<style>${STYLE}</style>\n</head>\n<body>`,
    `<header>${tag('p', kind, ' class="kind"')}${tag('h1', title)}${tag('p', byline, ' class="muted"')}</header>`,
    `<nav>${sections.map((section, s) => tag('a', section.title, ` href="#part-${s + 1}"`)).join('')}</nav>\n<main>`,
    ...sections.flatMap((section, s) => [
      tag('h2', section.title, ` id="part-${s + 1}"`),
      ...pageBlocks(section).map(blockHtml),
    ]),
    `<p>Attached: ${attachments.map(link).join(', ')}</p>\n</main>\n</body>\n</html>\n`,
  ].join('\n');
}
