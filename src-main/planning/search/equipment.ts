/** The switches and trunks of an overlay. Only `Overlay` and its `Roster` change them. */
import type { SwitchType } from '../../model/scenario.ts';
import type { Routes } from '../sdh/network.ts';

export interface OverlaySwitch {
  readonly id: number;
  node: number;
  transit: boolean;
  parent: OverlaySwitch | null;
  /** A locked switch keeps its node, its parent and its one type. */
  locked: boolean;
  types: SwitchType[];
  portsMbps: number;
  /** The arcs that leave it. */
  readonly arcs: number[];
  readonly groups: number[];
  readonly children: OverlaySwitch[];
}

export interface OverlayTrunk {
  readonly id: number;
  readonly a: OverlaySwitch;
  readonly b: OverlaySwitch;
  rate: number;
  routes: Routes;
  cost: number;
  removed: boolean;
  /** A locked trunk is never removed or re-rated. */
  locked: boolean;
}
