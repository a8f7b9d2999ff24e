import type { Operators } from '../plan/operator.ts';
import { type EndpointStep, endpoint } from './adjacency/endpoint.ts';
import { type ExpandStep, expand } from './adjacency/expand.ts';
import { type GroupStep, group } from './barrier/group.ts';
import { type BarrierStep, barrier, type MergeStep, merge } from './barrier/merge.ts';
import { type OrderStep, order } from './barrier/order.ts';
import { type CountStep, count, type ReduceStep, reduce } from './barrier/reduce.ts';
import { type SampleStep, sample } from './barrier/sample.ts';
import { type BranchStep, branch, type UnionStep, union } from './branch/branch.ts';
import { type CoalesceStep, coalesce } from './branch/coalesce.ts';
import { type RepeatStep, repeat } from './branch/repeat.ts';
import { type DetachStep, detach } from './element/detach.ts';
import { type FieldStep, field } from './element/field.ts';
import { type HasStep, has } from './element/has.ts';
import { type HasIdStep, hasId } from './element/has-id.ts';
import { type PropertiesStep, properties } from './element/properties.ts';
import { type PropertyMapStep, propertyMap } from './element/property-map.ts';
import { type TokenStep, token } from './element/token.ts';
import { type CheckStep, check } from './filter/check.ts';
import { type CoinStep, coin } from './filter/coin.ts';
import { type DedupStep, dedup } from './filter/dedup.ts';
import { type ExistsStep, exists } from './filter/exists.ts';
import { type IsStep, is } from './filter/is.ts';
import { type RangeStep, range } from './filter/range.ts';
import { type SameStep, same } from './filter/same.ts';
import { type TailStep, tail } from './filter/tail.ts';
import { type TimeLimitStep, timeLimit } from './filter/time-limit.ts';
import { type ComputeStep, compute } from './map/compute.ts';
import { type ConstantStep, constant } from './map/constant.ts';
import { type MapStep, map } from './map/map.ts';
import { type MapItemsStep, mapItems } from './map/map-items.ts';
import { type UnfoldStep, unfold } from './map/unfold.ts';
import { type LabelStep, label } from './path/label.ts';
import { type PathStep, path, type SimplePathStep, simplePath, type TrackPathStep, trackPath } from './path/path.ts';
import { type SelectStep, select } from './path/select.ts';
import { type AssignStep, assign, type RecallStep, type RetainStep, recall, retain } from './path/slots.ts';
import { type AggregateStep, aggregate } from './side-effect/aggregate.ts';
import { type CapStep, cap } from './side-effect/cap.ts';
import { type GroupIntoStep, groupInto } from './side-effect/group-into.ts';
import { type MemberStep, member } from './side-effect/member.ts';
import { type PrefetchStep, prefetch, type SideEffectStep, sideEffect } from './side-effect/run-child.ts';
import { type FindStep, find } from './source/find.ts';
import { type InjectStep, inject } from './source/inject.ts';
import { type ScanStep, scan } from './source/scan.ts';
import { type AddEdgeStep, type AddVertexStep, addEdge, addVertex } from './write/add.ts';
import { type DropStep, drop } from './write/drop.ts';
import { type SetPropertiesStep, setProperties } from './write/set-properties.ts';

export type TraversalStep =
  | AddEdgeStep
  | AddVertexStep
  | AggregateStep
  | AssignStep
  | BarrierStep
  | BranchStep
  | CapStep
  | CheckStep
  | CoalesceStep
  | CoinStep
  | ComputeStep
  | ConstantStep
  | CountStep
  | DedupStep
  | DetachStep
  | DropStep
  | EndpointStep
  | ExistsStep
  | ExpandStep
  | FieldStep
  | FindStep
  | GroupIntoStep
  | GroupStep
  | HasIdStep
  | HasStep
  | InjectStep
  | IsStep
  | LabelStep
  | MapItemsStep
  | MapStep
  | MemberStep
  | MergeStep
  | OrderStep
  | PathStep
  | PrefetchStep
  | PropertiesStep
  | PropertyMapStep
  | RangeStep
  | RecallStep
  | ReduceStep
  | RepeatStep
  | RetainStep
  | SameStep
  | SampleStep
  | ScanStep
  | SelectStep
  | SetPropertiesStep
  | SideEffectStep
  | SimplePathStep
  | TailStep
  | TimeLimitStep
  | TokenStep
  | TrackPathStep
  | UnfoldStep
  | UnionStep;

/** A function, since operators that run children import this file in turn. */
export function traversalOperators(): Operators<TraversalStep> {
  return {
    addEdge,
    addVertex,
    aggregate,
    assign,
    barrier,
    branch,
    cap,
    check,
    coalesce,
    coin,
    compute,
    constant,
    count,
    dedup,
    detach,
    drop,
    endpoint,
    exists,
    expand,
    field,
    find,
    group,
    groupInto,
    has,
    hasId,
    inject,
    is,
    label,
    map,
    mapItems,
    member,
    merge,
    order,
    path,
    prefetch,
    properties,
    propertyMap,
    range,
    recall,
    reduce,
    repeat,
    retain,
    same,
    sample,
    scan,
    select,
    setProperties,
    sideEffect,
    simplePath,
    tail,
    timeLimit,
    token,
    trackPath,
    unfold,
    union,
  };
}
