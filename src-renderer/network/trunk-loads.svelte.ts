import { getAbortSignal } from 'svelte';
import type { TrunkLoad } from '../../src-main/model/failures.ts';
import { byId } from '../../src-main/support/collections.ts';
import { ApiError, call } from '../state/api.ts';
import type { OpenScenario } from '../state/open-scenario.svelte.ts';
import { toasts } from '../state/toasts.svelte.ts';

/** By trunk. */
export type TrunkLoads = Map<string, TrunkLoad>;

/**
 * Follows the spare and the worst load of the current plan's trunks, for as long as the calling component lives. A plan
 * without backups has none. Nor has a stale one, whose loads on show are no longer those that it was designed for.
 */
export function watchTrunkLoads(opened: () => OpenScenario): { readonly current: TrunkLoads | undefined } {
  let answer = $state.raw<{ planId: number; loads: TrunkLoads }>();
  const planId = $derived.by(() => {
    const { storedPlan, stale } = opened();
    return !stale && storedPlan?.plan.pvcs.some(({ backups }) => backups?.length) ? storedPlan.id : undefined;
  });
  $effect(() => {
    const [id, signal] = [planId, getAbortSignal()];
    if (id === undefined) return;
    call<TrunkLoad[]>('GET', `plans/${id}/trunk-loads`, undefined, signal).then(
      (loads) => (answer = { planId: id, loads: byId(loads) }),
      (error: Error) => {
        // A plan with a broken path is refused, and its problems are listed already.
        if (signal.aborted || (error instanceof ApiError && error.status === 400)) return;
        toasts.show({ title: 'The spare capacity could not be worked out', error: error.message });
      },
    );
  });
  return {
    get current() {
      return answer?.planId === planId ? answer?.loads : undefined;
    },
  };
}
