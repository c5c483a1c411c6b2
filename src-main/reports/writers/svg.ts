import { escapeUTF8 } from 'entities';
import { printable } from '../cells.ts';
import { INK, type Drawing, type Paint, type Shape } from '../drawing.ts';
import { runsOf, textWidth, type TextRun } from '../fonts.ts';

/** Arial and Helvetica are narrower than Inter, so names placed for Inter stay apart without it. */
export const FONT_FAMILY = "Inter, Arial, Helvetica, 'Liberation Sans', sans-serif";

export const escaped = (text: string): string => escapeUTF8(printable(text));

const round = (value: number): number => Math.round(100 * value) / 100;

function paintOf({ fill = 'none', stroke, width = 1, dashed, opacity }: Paint): string {
  const line = stroke ? ` stroke="${stroke}" stroke-width="${round(width)}"` : '';
  const dashes = dashed ? ` stroke-dasharray="${round(1.5 + width)} ${round(1.5 + 1.5 * width)}"` : '';
  return `fill="${fill}"${line}${dashes}${opacity ? ` fill-opacity="${opacity}"` : ''}`;
}

/** Spans are shaped one by one, which keeps Inter from drawing "->" as an arrow or "2x4" as a product. */
function pdfSpans({ text, fallback }: TextRun): string[] {
  if (fallback) return [`<tspan font-family="Fallback">${escaped(text)}</tspan>`];
  return text.split(/(?<=[-<=>])(?=[-<=>])|(?<=\d ?[x*])/).map((part) => `<tspan>${escaped(part)}</tspan>`);
}

function shapeSvg(shape: Shape, forPdf: boolean): string {
  if (shape.kind === 'circle')
    return `<circle cx="${round(shape.at.x)}" cy="${round(shape.at.y)}" r="${round(shape.radius)}" ${paintOf(shape)}/>`;
  if (shape.kind === 'line') {
    const corners = shape.points.map(({ x, y }) => `${round(x)} ${round(y)}`).join('L');
    return `<path d="M${corners}${shape.closed ? 'Z' : ''}" ${paintOf(shape)}/>`;
  }
  const { at, text, size, bold, fill = INK.text, alignEnd } = shape;
  // A browser finds a typeface for every script by itself.
  const spans = forPdf ? runsOf(text).flatMap(pdfSpans) : [escaped(text)];
  const x = alignEnd && forPdf ? at.x - textWidth(text, size, bold) : at.x;
  const style = `${bold ? ` font-weight="${forPdf ? 'bold' : 600}"` : ''}${alignEnd && !forPdf ? ' text-anchor="end"' : ''}`;
  return `<text x="${round(x)}" y="${round(at.y)}" font-size="${size}" fill="${fill}"${style}>${spans.join('')}</text>`;
}

/** `zoom` is the pixels to a point at which it opens. */
export function drawingSvg({ width, height, description, shapes }: Drawing, { zoom = 1, forPdf = false } = {}): string {
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${round(zoom * width)}" height="${round(zoom * height)}" viewBox="0 0 ${round(width)} ${round(height)}" role="img" font-family="${FONT_FAMILY}" style="font-variant-ligatures: none" stroke-linecap="round" stroke-linejoin="round">`,
    `<title>${escaped(description)}</title>`,
    ...shapes.map((shape) => shapeSvg(shape, forPdf)),
    '</svg>',
  ].join('\n');
}
