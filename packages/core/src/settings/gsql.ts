import { byteSize, flag, oneOf, setting, text } from './declaration.ts';

/** The names, and both spellings where its manual and its code differ, are Graphix's. */
export const gsqlSettings = {
  'gsql.dataverse': setting(text, 'Default', 'request', 'The dataverse of a gSQL++ request that has no USE.'),
  'graphix.semantics.pattern': setting(
    oneOf('isomorphism', 'vertex-isomorphism', 'edge-isomorphism', 'homomorphism'),
    'isomorphism',
    'request',
    "Which of a pattern's vertices and edges must differ from each other.",
  ),
  'graphix.semantics.navigation': setting(
    oneOf(
      'no-repeated-anything',
      'no-repeated-vertices',
      'no-repeated-edges',
      'no-repeat-anything',
      'no-repeat-vertices',
      'no-repeat-edges',
    ),
    'no-repeated-anything',
    'request',
    'What a path may not pass twice.',
  ),
  'graphix.evaluation.minimize-joins': setting(
    flag,
    false,
    'request',
    'Skip reading a vertex of a view when only its key is used. Dangling edges then match.',
  ),
  'graphix.evaluation.prefer-indexnl': setting(flag, false, 'request', 'Put the `indexnl` hint on every pattern join.'),
  'graphix.compiler.lukmemory': setting(
    byteSize,
    32 * 2 ** 20,
    'request',
    "The memory for a path search's seen-set, past which it spills.",
    ['graphix.compiler.lmkmemory'],
  ),
  'graphix.compiler.permit.unbounded-all-paths': setting(
    flag,
    true,
    'request',
    'Whether a query may list every path when it gives no maximum length.',
    ['compiler.permit.unbounded-all-paths'],
  ),
  'graphix.compiler.add-context': setting(
    flag,
    false,
    'request',
    'Accepted without effect: EXPLAIN describes a pattern.',
  ),
  'compiler.cbo': setting(
    flag,
    true,
    'request',
    'Choose joins by cost. Without it, they are hash joins in written order.',
  ),
  'compiler.joinmemory': setting(
    byteSize,
    32 * 2 ** 20,
    'request',
    'The memory for one hash join, past which it spills.',
  ),
};
