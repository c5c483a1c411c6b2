import type { Scenario } from '../../src-main/model/scenario.ts';

const IGNORED = ['name', 'notes', 'currency', 'reliability', 'forecast', 'locked'];

function withoutBuffers({ switchTypes, nodes, ...rest }: Scenario): string {
  const types = switchTypes.map((type) => ({ ...type, bufferCells: undefined }));
  const places = nodes.map((node) => ({ ...node, name: undefined }));
  const kept = Object.entries({ ...rest, types, places }).filter(([field]) => !IGNORED.includes(field));
  return JSON.stringify(kept.filter(([, value]) => value !== undefined).sort(([a], [b]) => a.localeCompare(b)));
}

/** Whether an evaluation with the present buffers still holds for the scenario as it is now. */
export function differsOnlyInBuffers(designed: Scenario, now: Scenario): boolean {
  return withoutBuffers(designed) === withoutBuffers(now);
}
