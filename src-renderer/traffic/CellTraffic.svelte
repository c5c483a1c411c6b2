<!-- Sets the traffic of a heat map's cell: scales the demands it has, or makes one. -->
<script lang="ts">
  import { fittingMbps, inConnections, scaledDemands } from '../../src-main/editing/traffic/connections.ts';
  import FigureField from '../components/FigureField.svelte';
  import { AMOUNT } from '../components/grid/figures.ts';
  import type { OpenScenario } from '../state/open-scenario.svelte.ts';
  import type { Frame, TrafficMatrix } from './matrix.ts';

  interface Props {
    open: OpenScenario;
    matrix: TrafficMatrix;
    frame: Frame;
    cell: number;
    mbps: number;
  }

  let { open, matrix, frame, cell, mbps }: Props = $props();

  function change(wantedMbps = 0): string | null {
    const { scenario } = open;
    const chosen = new Set(matrix.demandsIn(frame, cell));
    const [from, to] = matrix.endsOf(frame, cell).map((end) => frame.block === 1 && matrix.soleUsers[end]);
    let demands = scenario.demands.filter((_, i) => !chosen.has(i));
    if (wantedMbps && mbps) demands = scaledDemands(scenario, wantedMbps / mbps, (_, i) => chosen.has(i));
    else if (wantedMbps) {
      if (!from || !to || from === to) return 'A new demand joins two users. Show users, zoom in and pick a pair.';
      const duplex = !scenario.demands.some((demand) => demand.from === to && demand.to === from);
      demands.push({
        from,
        to,
        duplex,
        ...inConnections(wantedMbps / open.view.rules.overhead, fittingMbps(scenario)),
      });
    }
    return open.edit('Change traffic', (draft) => (draft.demands = demands), { quiet: true });
  }
</script>

<FigureField
  label={matrix.cellName(frame, cell)}
  unit="Mbit/s"
  value={Number(mbps.toPrecision(6))}
  range={AMOUNT}
  onchange={change}
/>
