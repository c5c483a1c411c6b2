/** Routing by trying everything, on a scenario's links as they are written. */

/** Every simple path, as link positions. */
export function allPaths(links, from, to, visited = [from]) {
  if (from === to) return [[]];
  return links.flatMap((link, l) => {
    const next = link.a === from ? link.b : link.b === from ? link.a : undefined;
    if (next === undefined || visited.includes(next)) return [];
    return allPaths(links, next, to, [...visited, next]).map((rest) => [l, ...rest]);
  });
}

/** The links of every pair of link-disjoint paths. */
export function allDisjointPairs(links, from, to) {
  const paths = allPaths(links, from, to);
  return paths.flatMap((one, i) =>
    paths
      .slice(i + 1)
      .filter((other) => !other.some((link) => one.includes(link)))
      .map((other) => [...one, ...other]),
  );
}

export const kmOf = (links, route) => route.reduce((total, l) => total + links[l].km, 0);

/** The least Σ g1·km over all ways to route the circuits within capacity; Infinity when there is none. */
export function cheapestRouting(links, circuits) {
  const choices = circuits.map(({ from, to, protect }) => (protect ? allDisjointPairs : allPaths)(links, from, to));
  const free = links.map(({ vc4 }) => vc4 ?? Infinity);
  let best = Infinity;
  const place = (i, cost) => {
    if (cost >= best) return;
    if (i === circuits.length) return void (best = cost);
    const { vc4, g1 } = circuits[i];
    for (const route of choices[i]) {
      for (const l of route) free[l] -= vc4;
      if (route.every((l) => free[l] >= -1e-9)) place(i + 1, cost + g1 * kmOf(links, route));
      for (const l of route) free[l] += vc4;
    }
  };
  place(0, 0);
  return best;
}
