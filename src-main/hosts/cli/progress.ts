import type { DesignProgress } from '../../model/design.ts';
import { gapText } from '../../model/bound.ts';
import { formatNumber } from '../../support/numbers.ts';
import { onInterrupt, tell } from './terminal.ts';

const LOG_INTERVAL_SECONDS = 2;
const CLEAR_LINE = '\r\x1b[K';

export interface ProgressLine {
  show(progress: DesignProgress): void;
  clear(): void;
}

export interface StatusLine {
  show(seconds: number, text: string): void;
  clear(): void;
}

/** One line that is rewritten on a terminal; elsewhere a new line now and then. */
export function statusLine(): StatusLine {
  const { stderr } = process;
  let loggedSeconds = -Infinity;
  return {
    show(seconds, text) {
      const line = `${seconds.toFixed(1)} s  ${text}`;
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

/** The first Ctrl-C stops the job, and says what is kept of it, such as "the best plan". */
export function stopOnInterrupt(job: { stop(): void }, kept: string, line?: Pick<StatusLine, 'clear'>): void {
  onInterrupt(() => {
    line?.clear();
    tell(`Stopping, and keeping ${kept} so far.`);
    job.stop();
  });
}

export function progressLine(): ProgressLine {
  const { show, clear } = statusLine();
  return {
    show({ stage, seconds, cost, lowerBound }) {
      const gap = cost === null ? null : gapText(cost, lowerBound);
      show(seconds, `${stage}${cost === null ? '' : `, best cost ${formatNumber(cost, 0)}`}${gap ? `, ${gap}` : ''}`);
    },
    clear,
  };
}
