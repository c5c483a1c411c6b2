/** The network in service, extended by what its traffic needs. It is a second candidate beside the classic rounds. */
import { DESIGN_DEFAULTS } from '../../model/design.ts';
import type { Instance } from '../network/instance.ts';
import type { RoutedLayout } from '../network/layout.ts';
import { isLockedWhole } from '../rules/locks.ts';
import { obstacles } from '../rules/index.ts';
import type { SolverControl } from '../run.ts';
import { Incumbent, type Planned } from '../search/incumbent.ts';
import { dimensionLayout } from '../search/repair.ts';
import { routed } from '../search/starts.ts';
import { designBackbone } from './backbone.ts';
import { Feedback } from './feedback.ts';
import { layoutInService, placementInService } from './in-service.ts';

const known = new WeakMap<Instance, RoutedLayout | undefined>();

/** The switches and users where they are, with MENTOR's trunks if those in service do not join them. It may be overloaded. */
export function startInService(instance: Instance): RoutedLayout | undefined {
  if (!known.has(instance)) {
    const placement = (instance.inService ?? isLockedWhole(instance)) && placementInService(instance);
    const layout =
      placement &&
      (layoutInService(instance, placement) ??
        routed(instance, designBackbone(instance, placement, new Feedback(instance), DESIGN_DEFAULTS)));
    known.set(instance, layout || undefined);
  }
  return known.get(instance);
}

/** A plan is handed over if one is found. */
export function extendInService(instance: Instance, run: SolverControl): Planned | undefined {
  const start = obstacles(instance).length ? undefined : startInService(instance);
  if (!start) return undefined;
  run.stage('Extending the network in service');
  const incumbent = new Incumbent(instance, undefined, run);
  incumbent.consider(dimensionLayout(instance, start, run));
  return incumbent.best;
}
