/** Vector pictures, in points, with y downward. */
import type { Point } from '../map/geometry.ts';

export const INK = {
  text: '#1a2030',
  muted: '#5d6678',
  rule: '#e3e6eb',
  strongRule: '#aab1be',
  panel: '#f4f6f9',
  accent: '#2563eb',
  warning: '#935b00',
  warningPanel: '#fdf6e6',
  white: '#ffffff',
};

/** The width between a page's margins. */
export const PAGE_WIDTH = 507;

export interface Paint {
  fill?: string;
  stroke?: string;
  width?: number;
  dashed?: boolean;
  opacity?: number;
}

export type Shape =
  | ({ kind: 'line'; points: Point[]; closed?: boolean } & Paint)
  | ({ kind: 'circle'; at: Point; radius: number } & Paint)
  /** `at` is the start of the baseline, or its end if `alignEnd`. */
  | { kind: 'text'; at: Point; text: string; size: number; bold?: boolean; fill?: string; alignEnd?: boolean };

export interface Drawing {
  width: number;
  height: number;
  /** What it shows, for those who cannot see it. */
  description: string;
  shapes: Shape[];
}

export function rectangle(x: number, y: number, width: number, height: number, paint: Paint): Shape {
  const points = [
    { x, y },
    { x: x + width, y },
    { x: x + width, y: y + height },
    { x, y: y + height },
  ];
  return { kind: 'line', points, closed: true, ...paint };
}

export function shifted(shapes: Shape[], dx: number, dy: number): Shape[] {
  const move = ({ x, y }: Point): Point => ({ x: x + dx, y: y + dy });
  return shapes.map((shape) =>
    shape.kind === 'line' ? { ...shape, points: shape.points.map(move) } : { ...shape, at: move(shape.at) },
  );
}
