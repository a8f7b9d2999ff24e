import type { OperationResult } from '@shardwalk/router';
import type { OptionSpecs, OptionValues } from './command.ts';
import type { Output } from './output.ts';
import { formatTable } from './table.ts';
import { targetOptions } from './target.ts';

/** What `partition move`, `rebalance` and `drain` share. */
export const moveOptions = {
  ...targetOptions,
  'dry-run': { help: 'Show the moves, and make none' },
  detach: { help: 'Start the moves, and do not wait for them' },
  patience: {
    value: 'SECONDS',
    integer: { min: 0 },
    default: 60,
    help: 'How long to wait while a node that the moves need is down',
  },
} as const satisfies OptionSpecs;

export const MOVES_GO_ON = 'Reads and writes go on meanwhile. So do the moves, if this command is interrupted.';

export function moveInput(options: OptionValues<typeof moveOptions>) {
  return { dryRun: options['dry-run'], wait: !options.detach, patienceMs: options.patience * 1000 };
}

const ENDINGS = {
  planned: 'planned. Nothing was changed.',
  started: "started. 'shardwalk cluster status' shows the progress.",
  done: 'done.',
};

export function reportMoves(output: Output, result: OperationResult<'partitions.rebalance'>): void {
  for (const warning of result.warnings) output.note(`warning: ${warning}`);
  output.report(result, ({ moves, state }) =>
    moves.length === 0
      ? 'Nothing needs to move.'
      : `${formatTable(moves)}\n\n${moves.length} ${moves.length === 1 ? 'move' : 'moves'} ${ENDINGS[state]}`,
  );
}
