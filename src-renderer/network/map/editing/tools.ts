import {
  CircleDashed,
  CirclePlus,
  MousePointer2,
  Spline,
  SquareDashedMousePointer,
  UserPlus,
  type LucideIcon,
} from '@lucide/svelte';

export type Tool = 'select' | 'box' | 'node' | 'link' | 'ring' | 'user';

export const TOOLS: Record<Tool, { label: string; key: string; icon: LucideIcon; hint?: string }> = {
  select: { label: 'Select and move', key: 'v', icon: MousePointer2 },
  box: { label: 'Box select', key: 'b', icon: SquareDashedMousePointer, hint: 'Drag a box around nodes' },
  node: { label: 'Draw nodes', key: 'n', icon: CirclePlus, hint: 'Click to add a node' },
  link: { label: 'Draw links', key: 'l', icon: Spline, hint: 'Drag from node to node, or click them in turn' },
  ring: { label: 'Draw rings', key: 'r', icon: CircleDashed, hint: 'Drag across a new ring, or round existing nodes' },
  user: { label: 'Place users', key: 'u', icon: UserPlus, hint: 'Click a node to give it a user' },
};
