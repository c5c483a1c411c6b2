import { CalendarRange, ChartBarStacked, Coins, Gauge, Grid3x3, Waypoints, type LucideIcon } from '@lucide/svelte';
import type { Component } from 'svelte';
import CompareWorkspace from '../compare/CompareWorkspace.svelte';
import CostsWorkspace from '../costs/CostsWorkspace.svelte';
import NetworkWorkspace from '../network/NetworkWorkspace.svelte';
import PerformanceWorkspace from '../performance/PerformanceWorkspace.svelte';
import RoadmapWorkspace from '../roadmap/RoadmapWorkspace.svelte';
import type { OpenScenario } from '../state/open-scenario.svelte.ts';
import TrafficWorkspace from '../traffic/TrafficWorkspace.svelte';

interface Workspace {
  title: string;
  icon: LucideIcon;
  component: Component<{ open: OpenScenario }>;
}

/** A workspace is a folder of src-renderer and a line here. */
export const WORKSPACES: Workspace[] = [
  { title: 'Network', icon: Waypoints, component: NetworkWorkspace },
  { title: 'Traffic', icon: Grid3x3, component: TrafficWorkspace },
  { title: 'Costs', icon: Coins, component: CostsWorkspace },
  { title: 'Performance', icon: Gauge, component: PerformanceWorkspace },
  { title: 'Compare', icon: ChartBarStacked, component: CompareWorkspace },
  { title: 'Roadmap', icon: CalendarRange, component: RoadmapWorkspace },
];
