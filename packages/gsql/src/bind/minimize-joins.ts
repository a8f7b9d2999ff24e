import { isKnown, slotExpr, substitute } from '../bound/build.ts';
import type { Block, Expr, Relation, VertexSlots } from '../bound/tree.ts';
import { providedBy, somePart, visitDeep } from '../bound/walk.ts';
import type { FieldPath } from '../syntax/ast.ts';

function pathFrom(expr: Expr, root: Expr): string[] | undefined {
  if (expr.kind === 'slot') return root.kind === 'slot' && root.slot === expr.slot ? [] : undefined;
  const above = expr.kind === 'field' ? pathFrom(expr.of, root) : undefined;
  return above && expr.kind === 'field' ? [...above, expr.name] : undefined;
}

/** Takes a vertex's relation out of its block if the statement reads only its key, which its edges have too. */
export function skipVertexIfOnlyKeyIsUsed(
  statement: Expr,
  block: Block,
  relation: Relation,
  { key, value }: VertexSlots,
  fromKey: { readonly value: Expr; readonly paths: readonly FieldPath[] },
): void {
  const onKey = block.relations.filter(
    (other) => other !== relation && other.kind !== 'optional' && providedBy(other).includes(key[0]),
  );
  if (value.kind !== 'slot' || onKey.length === 0 || onKey.some(({ kind }) => kind === 'path')) return;
  let usesMore = false;
  visitDeep([statement], (part) => {
    const path = pathFrom(part, value);
    usesMore ||= path !== undefined && !fromKey.paths.some((own) => own.every((name, index) => path[index] === name));
    return path === undefined;
  });
  if (usesMore) return;
  block.relations.splice(block.relations.indexOf(relation), 1);
  block.lets.set(value.slot, fromKey.value);
  const values = new Map([[value.slot, fromKey.value]]);
  for (const [index, predicate] of block.predicates.entries()) {
    if (isRead(predicate, value)) block.predicates[index] = substitute(predicate, values);
  }
  block.predicates.push(...key.map((slot) => isKnown(slotExpr(slot))));
}

function isRead(expr: Expr, value: Expr): boolean {
  return somePart(expr, (part) => pathFrom(part, value) !== undefined);
}
