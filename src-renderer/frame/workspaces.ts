import { Waypoints, type LucideIcon } from '@lucide/svelte';
import type { Component } from 'svelte';
import NetworkWorkspace from '../network/NetworkWorkspace.svelte';
import type { OpenScenario } from '../state/open-scenario.svelte.ts';

interface Workspace {
  title: string;
  icon: LucideIcon;
  component: Component<{ open: OpenScenario }>;
}

/** A workspace is a folder of src-renderer and a line here. */
export const WORKSPACES: Workspace[] = [{ title: 'Network', icon: Waypoints, component: NetworkWorkspace }];
