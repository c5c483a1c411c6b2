/** The bar that says how long a kilometre is on the map. */
import { formatNumber } from '../../../src-main/support/numbers.ts';
import { FONT_FAMILY } from './labels.ts';
import type { Palette } from './palette.ts';

const MARGIN_PX = 14;
/** The corner that the bar and its text may take. */
export const SCALE_BAR_ROOM_PX = { width: 130, height: 30 };

/** In the lower right corner. */
export function drawScaleBar(
  context: CanvasRenderingContext2D,
  { km, px }: { km: number; px: number },
  palette: Palette,
): void {
  const [right, bottom] = [context.canvas.clientWidth - MARGIN_PX, context.canvas.clientHeight - MARGIN_PX];
  const width = Math.round(px);
  context.globalAlpha = 1;
  context.fillStyle = palette.textMuted;
  context.fillRect(right - width, bottom, width, 1);
  for (const x of [right - width, right - 1]) context.fillRect(x, bottom - 4, 1, 4);
  context.font = `10px ${FONT_FAMILY}`;
  context.textAlign = 'center';
  context.textBaseline = 'bottom';
  context.fillText(`${formatNumber(km, 6)} km`, right - width / 2, bottom - 3);
}
