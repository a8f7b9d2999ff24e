import type { Operators } from '../plan/operator.ts';
import {
  type AssignStep,
  type FilterStep,
  type LimitStep,
  type ResultStep,
  rowAssign,
  rowFilter,
  rowLimit,
  rowResult,
  rowUnnest,
  type UnnestStep,
} from './compute.ts';
import { type LookUpDocumentsStep, rowLookUpDocuments, rowScanDocuments, type ScanDocumentsStep } from './datasets.ts';
import { type DistinctStep, type GroupStep, rowDistinct, rowGroup } from './grouping.ts';
import { type HashJoinStep, rowHashJoin } from './join/hash-join.ts';
import { type OrderStep, rowOrder } from './ordering.ts';
import { rowPaths } from './paths/operator.ts';
import type { PathStep } from './paths/step.ts';
import { type ExpandStep, rowExpand } from './stored/expand.ts';
import { type FetchStep, rowFetch } from './stored/fetch.ts';
import { type MergeStep, rowMerge } from './stored/merge.ts';
import { type CheckVerticesStep, rowCheckVertices, rowScanVertices, type ScanVerticesStep } from './stored/vertices.ts';
import { type LateralStep, rowLateral, rowSubquery, type SubqueryStep } from './subqueries.ts';

export type RelationalStep =
  | AssignStep
  | CheckVerticesStep
  | DistinctStep
  | ExpandStep
  | FetchStep
  | FilterStep
  | GroupStep
  | HashJoinStep
  | LateralStep
  | LimitStep
  | LookUpDocumentsStep
  | MergeStep
  | OrderStep
  | PathStep
  | ResultStep
  | ScanDocumentsStep
  | ScanVerticesStep
  | SubqueryStep
  | UnnestStep;

export const relationalOperators: Operators<RelationalStep> = {
  rowAssign,
  rowCheckVertices,
  rowDistinct,
  rowExpand,
  rowFetch,
  rowFilter,
  rowGroup,
  rowHashJoin,
  rowLateral,
  rowLimit,
  rowLookUpDocuments,
  rowMerge,
  rowOrder,
  rowPaths,
  rowResult,
  rowScanDocuments,
  rowScanVertices,
  rowSubquery,
  rowUnnest,
};
