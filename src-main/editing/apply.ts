/** Makes a change to a scenario, or refuses it. The scenario given is never altered. */
import { produce } from 'immer';
import { checkReferences, parseScenario } from '../model/parse-scenario.ts';
import { scenarioSchema } from '../model/scenario-schema.ts';
import type { Scenario } from '../model/scenario.ts';
import { withCoursesFollowing, withLengthsFollowing } from './courses.ts';
import { withLinesKept } from './follow-existing.ts';
import { LISTS, patchBetween, type ScenarioPatch } from './patch.ts';

/** Alters the immer draft it is given. Whatever it returns is ignored; it may throw an InputError to refuse. */
export type Recipe = (draft: Scenario) => unknown;

/** As strict as `parseScenario`, with the same messages, but checks the shape only of what the patch brought. */
export function checkPatched(patched: Scenario, patch: ScenarioPatch): void {
  const news: Record<string, unknown> = { ...patched, ...Object.fromEntries(LISTS.map((list) => [list, []])) };
  for (const change of patch) {
    if ('field' in change) news[change.field] = change.value;
    else news[change.list] = [news[change.list], ...change.splices.map(({ insert }) => insert)].flat();
  }
  if (scenarioSchema.safeParse(news).success) checkReferences(patched);
  else parseScenario(patched);
}

/** Gives `scenario` itself if nothing changed. Throws an InputError that names the object and the field at fault. */
export function applyEdit(scenario: Scenario, recipe: Recipe): Scenario {
  const edited = withLengthsFollowing(
    scenario,
    withCoursesFollowing(
      scenario,
      withLinesKept(
        scenario,
        produce(scenario, (draft) => void recipe(draft)),
      ),
    ),
  );
  const patch = patchBetween(scenario, edited);
  if (!patch.length) return scenario;
  checkPatched(edited, patch);
  return edited;
}
