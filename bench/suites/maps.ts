/** Joining generated maps of 5,000 lines: the whole `import` command, from its start to its JSON. */
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { seededRandom } from '../../src-main/support/random.ts';
import type { Scenario } from '../../src-main/model/scenario.ts';
import { networkPieces } from '../../src-main/model/verdict.ts';
import { median, table, timed, verdict } from '../harness.ts';

const [LINES, SIDE, RUNS, MAX_SECONDS] = [5000, 71, 3, 5];
/** Between two crossings, about 2 km. */
const STEP_DEGREES = 0.02;

/**
 * A street grid. Each east-west line spans two blocks, so every other north-south line ends on its middle and must cut
 * it. Ends miss by up to 5 m, half of the lines are drawn backwards, and every tenth crossing has a site.
 */
function gridMap(pointsPerLine: number): string {
  const random = seededRandom(1);
  const at = (x: number, y: number): number[] =>
    [10 + x * STEP_DEGREES, 45 + y * STEP_DEGREES].map((degrees) =>
      Number((degrees + (random() - 0.5) * 6e-5).toFixed(7)),
    );
  const feature = (type: string, coordinates: unknown, properties = {}): object => ({
    type: 'Feature',
    properties,
    geometry: { type, coordinates },
  });
  const line = (x: number, y: number, dx: number, dy: number): object => {
    const points = Array.from({ length: pointsPerLine + 1 }, (_, i) => {
      const share = i / pointsPerLine;
      const sway = 0.05 * Math.sin(4 * Math.PI * share);
      return at(x + share * dx + (dy && sway), y + share * dy + (dx && sway));
    });
    return feature('LineString', random() < 0.5 ? points.reverse() : points);
  };
  const [lines, sites]: object[][] = [[], []];
  for (let y = 0; lines.length < LINES; y++) {
    for (let x = 0; x < SIDE && lines.length < LINES; x++) {
      if (y) lines.push(line(x, y - 1, 0, 1));
      if (x % 2 === 0 && x + 2 < SIDE) lines.push(line(x, y, 2, 0));
      if ((x + y) % 10 === 0) sites.push(feature('Point', at(x, y), { name: `Site ${x} ${y}` }));
    }
  }
  return JSON.stringify({ type: 'FeatureCollection', features: [...sites, ...lines.slice(0, LINES)] });
}

export default function run(): void {
  const row = table('Joining a map of 5,000 lines', [
    'Segments a line',
    'File, MB',
    'Nodes',
    'Links',
    'Parts',
    'Seconds',
  ]);
  const folder = mkdtempSync(join(tmpdir(), 'trunkline-maps-'));
  const seconds = [8, 20, 100].map((points) => {
    const [file, text] = [join(folder, 'map.geojson'), gridMap(points)];
    writeFileSync(file, text);
    const runs = Array.from({ length: RUNS }, () => timed<Scenario>('import', file));
    const [{ result }, time] = [runs[0], median(runs.map((each) => each.seconds))];
    const sizes = [result.nodes.length, result.links.length, networkPieces(result).length];
    row(points, (text.length / 2 ** 20).toFixed(1), ...sizes, time.toFixed(1));
    return time;
  });
  rmSync(folder, { recursive: true });
  console.log(`\n${verdict(`Under ${MAX_SECONDS} s`, Math.max(...seconds) < MAX_SECONDS)}`);
}
