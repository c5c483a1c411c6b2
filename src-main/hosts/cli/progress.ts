import type { DesignProgress } from '../../model/design.ts';
import { gapText } from '../../model/gap.ts';
import { formatNumber } from '../../model/numbers.ts';
import { tell } from './terminal.ts';

const LOG_INTERVAL_SECONDS = 2;
const CLEAR_LINE = '\r\x1b[K';

export interface ProgressLine {
  show(progress: DesignProgress): void;
  clear(): void;
}

/** One line that is rewritten on a terminal; elsewhere a new line now and then. */
export function progressLine(): ProgressLine {
  const { stderr } = process;
  let loggedSeconds = -Infinity;
  return {
    show({ stage, seconds, cost, lowerBound }) {
      const gap = cost === null ? null : gapText(cost, lowerBound);
      const line = `${seconds.toFixed(1)} s  ${stage}${cost === null ? '' : `, best cost ${formatNumber(cost, 0)}`}${gap ? `, ${gap}` : ''}`;
      if (stderr.isTTY) stderr.write(CLEAR_LINE + line.slice(0, (stderr.columns || 80) - 1));
      else if (seconds - loggedSeconds >= LOG_INTERVAL_SECONDS) {
        loggedSeconds = seconds;
        tell(line);
      }
    },
    clear() {
      if (stderr.isTTY) stderr.write(CLEAR_LINE);
    },
  };
}
