// Paths through the registry's graph of operations, from one datum to another.
import { type Area, intersection, WORLD } from '../area';
import { type Link, LINKS } from '../registry/records';

/** The operations between two neighbours, any of which will do. */
export interface Hop {
  from: string;
  to: string;
  links: Link[];
}

/** Where an operation can be of use. Undefined if nowhere. */
type MayUse = (link: Link) => Area | undefined;

// In one search, which bounds its time. Only walks among the many versions of one frame come near it.
const MAX_VISITS = 1000;
const NO_LINKS = new Map<string, Link[]>();
const free = new Map<string, string[]>();

function linksOf(node: string): Map<string, Link[]> {
  return LINKS.find(node) ?? NO_LINKS;
}

/** Its neighbours within a tight ensemble, which cost nothing to reach. */
function freeNeighbours(node: string): string[] {
  const known =
    free.get(node) ??
    [...linksOf(node)].filter(([, links]) => links.some(({ cost }) => cost === 0)).map(([other]) => other);
  free.set(node, known);
  return known;
}

/** The node, its ensemble and the other members. */
function kinOf(node: string): string[] {
  return [...new Set([node, ...freeNeighbours(node), ...freeNeighbours(node).flatMap(freeNeighbours)])];
}

/** The least cost of the links that may be used, or Infinity. */
function leastCost(links: Link[], mayUse: MayUse): number {
  let least = Infinity;
  for (const link of links) if (link.cost < least && mayUse(link)) least = link.cost;
  return least;
}

/** What it costs at least to get from each node to the goal, for those that can within the budget. */
function costsToGoal(goal: string, budget: number, mayUse: MayUse): Map<string, number> {
  const costs = new Map([[goal, 0]]);
  const waiting = [goal];
  for (const node of waiting) {
    for (const [other, links] of linksOf(node)) {
      const cost = (costs.get(node) ?? 0) + leastCost(links, mayUse);
      if (cost > budget || cost >= (costs.get(other) ?? Infinity)) continue;
      costs.set(other, cost);
      waiting.push(other);
    }
  }
  return costs;
}

function search(start: string, goal: string, budget: number, mayUse: MayUse): string[][] {
  const paths: string[][] = [];
  const kin = kinOf(goal);
  let visits = 0;
  // A long search would wander among ITRF's versions, which all have operations to one another.
  const toGoal = budget > 2 ? costsToGoal(goal, budget, mayUse) : undefined;
  // `area` holds all the places where the path so far could apply.
  const visit = (path: string[], left: number, area: Area): void => {
    const node = path[path.length - 1];
    if (node === goal) return void paths.push(path);
    if (++visits > MAX_VISITS) return;
    const links = linksOf(node);
    // On a path of our own, there is no need to go through the kin of a datum that has the operation itself.
    const direct = budget > 1 && links.get(goal)?.some((link) => link.cost === left && mayUse(link));
    // The last operation must land beside the goal, so a hub's hundreds of neighbours need no look.
    const next =
      left > 1
        ? links.keys()
        : direct
          ? [goal]
          : new Set([...(left > 0 ? freeNeighbours(node) : []), ...kin]);
    const meeting = (link: Link): Area | undefined => {
      const own = mayUse(link);
      return own && intersection(own, area);
    };
    for (const other of next) {
      const rest = toGoal ? (toGoal.get(other) ?? Infinity) : 0;
      const all = rest > left ? undefined : links.get(other);
      if (!all || path.includes(other)) continue;
      const open = all.filter((link) => link.cost + rest <= left && meeting(link));
      if (open.length === 0) continue;
      const narrowed = open.length === 1 ? meeting(open[0]) : undefined;
      visit([...path, other], left - Math.min(...open.map(({ cost }) => cost)), narrowed ?? area);
    }
  };
  visit([start], budget, WORLD);
  return paths;
}

/** Every way to take an edge of some cost at each hop, with costs that add up to between these two. */
function hopsAlong(nodes: string[], least: number, most: number): Hop[][] {
  if (nodes.length === 1) return least <= 0 ? [[]] : [];
  const [from, ...rest] = nodes;
  const edges = linksOf(from).get(rest[0]) ?? [];
  return [...new Set(edges.map(({ cost }) => cost))]
    .filter((cost) => cost <= most)
    .flatMap((cost) => {
      const hop = { from, to: rest[0], links: edges.filter((edge) => edge.cost === cost) };
      return hopsAlong(rest, least - cost, most - cost).map((later) => [hop, ...later]);
    });
}

/** Those of this cost, which is mostly the number of operations. A cost of 1 includes 0. */
export function pathsBetween(source: string, target: string, cost: number, mayUse: MayUse): Hop[][] {
  const breadth = (node: string): number =>
    [node, ...freeNeighbours(node).slice(0, 1)].reduce((sum, each) => sum + linksOf(each).size, 0);
  const isForward = breadth(source) <= breadth(target);
  const [start, goal] = isForward ? [source, target] : [target, source];
  // A long search is not worth starting if no operation within reach arrives.
  const isReached = (node: string): boolean =>
    [...linksOf(node).values()].some((links) => links.some(mayUse));
  if (cost > 2 && !(isReached(start) && isReached(goal))) return [];
  return search(start, goal, cost, mayUse).flatMap((nodes) =>
    hopsAlong(isForward ? nodes : nodes.reverse(), cost === 1 ? 0 : cost, cost),
  );
}

/** By one operation to a hub and one from it, if there is such a path. */
export function pathThrough(source: string, hub: string, target: string): Hop[][] {
  return [source, target].includes(hub) ? [] : hopsAlong([source, hub, target], 2, 2);
}
