import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { PlacementStrategy } from '@shardwalk/core';
import { messageOf, type Settings, ShardwalkError } from '@shardwalk/core';

const MODULE_FILE = /\.[cm]?[jt]s$/;
const PROPERTY_PREFIX = 'property:';

const random: PlacementStrategy = { place: () => undefined };

const transaction: PlacementStrategy = { place: (_vertex, context) => context.transactionPartition() };

const neighbours: PlacementStrategy = {
  place({ neighbourPartitions }, context) {
    const votes = new Map<number, number>();
    for (const partition of neighbourPartitions) votes.set(partition, (votes.get(partition) ?? 0) + 1);
    const [best] = [...votes]
      .filter(([partition]) => !context.isCrowded(partition))
      .sort((left, right) => right[1] - left[1]);
    return best?.[0] ?? context.transactionPartition();
  },
};

function byProperty(key: string): PlacementStrategy {
  if (key === '') {
    throw new ShardwalkError('INVALID', 'Placement by property needs its key: set ids.placement to property:KEY.');
  }
  return {
    place({ properties }, context) {
      const value = properties.get(key);
      return value === undefined ? undefined : context.partitionOfValue(value);
    },
  };
}

export function placementName(settings: Settings): string {
  if (settings.isGiven('ids.placement')) return settings.get('ids.placement');
  return settings.get('cluster.partition') ? 'transaction' : 'random';
}

/** Whether a new vertex is placed at once. Strategies that look at the vertex wait, unless told not to. */
export function placesAtOnce(settings: Settings): boolean {
  return settings.isGiven('ids.flush')
    ? settings.get('ids.flush')
    : ['random', 'transaction'].includes(placementName(settings));
}

function builtInStrategy(name: string, settings: Settings): PlacementStrategy {
  if (name === 'random') return random;
  if (name === 'transaction') return transaction;
  if (name === 'neighbours' || name === 'neighbors') return neighbours;
  if (name === 'property') return byProperty(settings.get('ids.placement-key'));
  if (name.startsWith(PROPERTY_PREFIX)) return byProperty(name.slice(PROPERTY_PREFIX.length));
  throw new ShardwalkError(
    'INVALID',
    `Unknown placement '${name}'. Use random, transaction, neighbours, property:KEY, or a module's path in the router's own settings.`,
  );
}

async function loadModule(path: string): Promise<PlacementStrategy> {
  const loaded = await import(pathToFileURL(resolve(path)).href).catch((error: unknown) => {
    throw new ShardwalkError('INVALID', `The placement module '${path}' cannot be loaded: ${messageOf(error)}`);
  });
  const strategy = loaded.default ?? loaded;
  if (typeof strategy.place !== 'function') {
    throw new ShardwalkError(
      'INVALID',
      `The placement module '${path}' must export an object with place(vertex, context).`,
    );
  }
  return strategy;
}

/** Finds the strategy that settings name. Only the router's own settings can load a module, never a request's. */
export class Strategies {
  private constructor(
    private readonly ownName: string,
    private readonly ownModule: PlacementStrategy | undefined,
  ) {}

  /** Fails if the router's own strategy is unknown, so that a mistake shows at the start. */
  static async load(settings: Settings): Promise<Strategies> {
    const name = placementName(settings);
    const isModule = MODULE_FILE.test(name) && !name.startsWith(PROPERTY_PREFIX);
    const strategies = new Strategies(name, isModule ? await loadModule(name) : undefined);
    strategies.of(settings);
    return strategies;
  }

  of(settings: Settings): PlacementStrategy {
    const name = placementName(settings);
    return (name === this.ownName ? this.ownModule : undefined) ?? builtInStrategy(name, settings);
  }
}
