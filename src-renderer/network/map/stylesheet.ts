import type { StylesheetJson } from 'cytoscape';
import type { Preferences } from '../../../src-main/api/types.ts';
import type { OverlayKey } from './overlay.ts';
import { themeColour, type Palette } from './palette.ts';

export type Layer = NonNullable<Preferences['layer']>;
type Rules = Record<string, Record<string, string | number>>;

const HIDDEN = { display: 'none' };

function baseRules(palette: Palette): Rules {
  return {
    core: { 'active-bg-opacity': 0, 'outside-texture-bg-opacity': 0 },
    'node, edge': { 'overlay-opacity': 0, 'z-index-compare': 'manual' },
    node: { width: 'data(size)', height: 'data(size)' },
    '.node': { 'background-color': palette.ground, 'border-color': palette.node, 'border-width': 1.2, 'z-index': 5 },
    edge: {
      'source-endpoint': 'inside-to-node',
      'target-endpoint': 'inside-to-node',
      'edge-distances': 'node-position',
    },
    '.user': { shape: 'triangle', 'background-color': palette.node, 'z-index': 6 },
    '.guessed': { 'outline-width': 1, 'outline-offset': 5, 'outline-style': 'dashed', 'outline-color': palette.node },
    '.served': { 'background-color': palette.node },
    '.switch': {
      shape: 'round-rectangle',
      'corner-radius': '3px',
      'background-color': palette.switch,
      'border-color': palette.ground,
      'border-width': 1.5,
      'z-index': 8,
    },
    '.transit': {
      shape: 'diamond',
      'background-color': palette.ground,
      'border-color': palette.switch,
      'border-width': 3,
      'z-index': 9,
    },
    '.link': {
      'curve-style': 'bezier',
      'control-point-step-size': 10,
      'line-color': palette.fibre,
      width: 1.5,
      'z-index': 1,
    },
    '.link[weights]': {
      'curve-style': 'segments',
      // Measured from the markers' rims, the bends would change sides where two markers overlap.
      'edge-distances': 'endpoints',
      'source-endpoint': '0px 0px',
      'target-endpoint': '0px 0px',
      'segment-weights': 'data(weights)',
      'segment-distances': 'data(distances)',
    },
    '.link.fine': { width: 0.8 },
    '.link.mesh': { width: 0.7, 'line-opacity': 0.45 },
    '.access-line': {
      'curve-style': 'unbundled-bezier',
      'control-point-distances': -8,
      'line-color': palette.node,
      'line-style': 'dashed',
      'line-dash-pattern': '3 2.5',
      width: 1.3,
      'z-index': 2,
    },
    '.access-line.fine': { width: 0.9 },
    '.access-line.standby': { 'control-point-distances': 8, 'line-dash-pattern': '7 3 1 3', 'line-opacity': 0.6 },
    '.trunk': {
      'curve-style': 'unbundled-bezier',
      'line-color': palette.node,
      width: 'data(width)',
      'z-index': 3,
    },
    '.trunk[bow]': { 'control-point-distances': 'data(bow)' },
    '.trunk.many': { 'line-opacity': 0.75 },
    '.trunk.merged': { width: 'data(bundleWidth)', 'line-opacity': 'mapData(bundleWidth, 0.9, 2.5, 0.45, 0.95)' },
    '.switch.locked': { 'outline-color': palette.switch, 'outline-width': 1.5 },
    '.transit.locked': { 'outline-offset': 3 },
    '.trunk.locked': {
      'mid-target-arrow-shape': 'square',
      'mid-target-arrow-color': palette.switch,
      'arrow-scale': 0.5,
    },
  };
}

function loadRules(selector: string, palette: Palette): Rules {
  return Object.fromEntries(palette.load.map((colour, i) => [`${selector}.load-${i}`, { 'line-color': colour }]));
}

function layerRules(layer: Layer, palette: Palette): Rules {
  if (layer === 'atm') return { '.link, .bare': HIDDEN };
  if (layer === 'both') return { '.link.mesh.idle': HIDDEN };
  return {
    '.trunk, .access-line, .switch': HIDDEN,
    '.link.used': { width: 'data(width)', 'line-color': palette.node, 'line-opacity': 1, 'z-index': 2 },
    ...loadRules('.link', palette),
  };
}

/** What is new has a halo, and what is retired is hollow or struck through, so that neither is told by colour alone. */
function inServiceRules(palette: Palette): Rules {
  return {
    '.new': { 'underlay-color': palette.bought, 'underlay-opacity': 0.42, 'underlay-padding': 4.5 },
    'node.new': { 'underlay-shape': 'ellipse', 'underlay-padding': 6 },
    '.access-line.new, .trunk.many.new': { 'underlay-padding': 2.2 },
    '.new.dim': { 'underlay-opacity': 0 },
    'edge.former': { events: 'no' },
    'edge.retired': {
      'line-color': palette.retired,
      'line-style': 'dashed',
      'line-dash-pattern': '2 4',
      'mid-target-arrow-shape': 'tee',
      'mid-target-arrow-color': palette.retired,
    },
    '.trunk.retired': { 'z-index': 2 },
    'edge.retired.dim': { 'mid-target-arrow-shape': 'none' },
    '.switch.retired': {
      'background-color': palette.ground,
      'border-color': palette.retired,
      'border-style': 'dotted',
      'border-width': 2,
      'z-index': 7,
    },
  };
}

/** What is lit shows even when its layer is off: that is how a trunk's SDH route appears in the ATM layer. */
function highlightRules(palette: Palette): Rules {
  return {
    'edge.dim': { 'line-opacity': 0.14 },
    '.link.dim': { 'line-opacity': 0.45 },
    '.link.dim.mesh, .trunk.dim.many': { 'line-opacity': 0.1 },
    'node.dim': { 'background-color': palette.fibre, 'border-color': palette.ground },
    '.switch.dim.locked': { 'outline-color': palette.fibre },
    '.trunk.dim.locked': { 'mid-target-arrow-shape': 'none' },
    '.lit': { display: 'element' },
    'edge.lit': { 'line-opacity': 1, 'z-index': 10 },
    'node.lit': { 'z-index': 20 },
    '.switch.lit': { 'z-index': 21 },
    '.node.lit': { 'background-color': palette.accent, 'border-color': palette.accent },
    '.link.lit': { 'line-color': palette.accent, width: 3 },
    '.link.lit.mesh': { width: 2 },
    '.link.protection': { 'line-style': 'dashed', 'line-dash-pattern': '6 4', width: 2 },
    '.access-line.lit': { 'line-color': palette.switch, width: 1.2 },
    '.trunk.lit': { 'z-index': 11 },
    '.trunk.many.lit': { width: 'mapData(width, 0.7, 4, 1.6, 5)' },
    '.trunk.protection': { 'line-style': 'dashed', 'line-dash-pattern': '6 4' },
    'edge.chosen': { 'underlay-color': palette.accent, 'underlay-opacity': 0.2, 'underlay-padding': 5, 'z-index': 12 },
    'node.chosen': {
      'underlay-color': palette.accent,
      'underlay-opacity': 0.25,
      'underlay-padding': 6,
      'underlay-shape': 'ellipse',
    },
    '.switch.chosen, .user.chosen': { 'background-color': palette.accent },
    '.collapsed': HIDDEN,
  };
}

/** Dashes and a halo, since red alone could be taken for a class of load. They never fade. */
function overloadRules(palette: Palette): Rules {
  return {
    '.overloaded': { 'underlay-color': palette.danger, 'underlay-opacity': 0.25, 'underlay-padding': 6 },
    '.overloaded.chosen': { 'underlay-color': palette.accent },
    'edge.overloaded': {
      'line-color': palette.danger,
      'line-opacity': 1,
      'line-style': 'dashed',
      'line-dash-pattern': '5 3',
      'z-index': 4,
    },
    '.link.overloaded': { display: 'element', width: 2.5 },
    '.switch.overloaded': { 'background-color': palette.danger, 'underlay-shape': 'ellipse', 'z-index': 22 },
  };
}

/** What has a key shows in every layer, and keeps its colour when it is lit. */
function overlayRules(keys: readonly OverlayKey[], palette: Palette): Rules {
  const rules: Rules = {};
  keys.forEach(({ colour: variable, halo, dashed }, i) => {
    const [key, colour] = [`.key-${i}`, themeColour(variable)];
    const haloed = { 'underlay-color': colour, 'underlay-opacity': halo ? 0.25 : 0 };
    rules[key] = { display: 'element', ...haloed, 'underlay-padding': 4 };
    rules[`node${key}`] = { 'background-color': colour, 'underlay-shape': 'ellipse' };
    rules[`.node${key}`] = { 'border-color': colour };
    rules[`.transit${key}`] = { 'background-color': palette.ground, 'border-color': colour };
    rules[`edge${key}`] = { 'line-color': colour, 'z-index': 3 + i / keys.length };
    rules[`.access-line${key}`] = { width: halo ? 2 : 1.4 };
    if (dashed) rules[`edge${key}`] = { ...rules[`edge${key}`], 'line-style': 'dashed', 'line-dash-pattern': '5 3' };
  });
  return {
    ...rules,
    // Hundreds of wide halos would run together.
    '.trunk.many': { 'underlay-padding': 1.3 },
    '.dim': { 'underlay-opacity': 0 },
    'node.dim': { 'background-color': palette.fibre, 'border-color': palette.ground },
    'edge.lit': { 'z-index': 11 },
    '.access-line.lit, .trunk.many.lit': { width: 2.2 },
    '.link.chosen': { width: 6, 'z-index': 12 },
    '.chosen': { 'underlay-color': palette.accent, 'underlay-opacity': 0.25, 'underlay-padding': 6 },
    '.collapsed': HIDDEN,
  };
}

/** In Cytoscape the last rule that matches wins. */
export function stylesheet(layer: Layer, palette: Palette, keys?: readonly OverlayKey[]): StylesheetJson {
  return [
    baseRules(palette),
    loadRules('.trunk', palette),
    layerRules(layer, palette),
    inServiceRules(palette),
    highlightRules(palette),
    keys ? overlayRules(keys, palette) : overloadRules(palette),
    { '.omitted': HIDDEN },
  ]
    .flatMap((rules) => Object.entries(rules))
    .map(([selector, style]) => ({ selector, style }));
}
