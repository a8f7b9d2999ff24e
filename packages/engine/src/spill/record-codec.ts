import {
  type ByteReader,
  type ByteWriter,
  EdgeRef,
  isList,
  MapEntry,
  Path,
  PropertyRef,
  readValue,
  type Value,
  ValueMap,
  ValueSet,
  VertexPropertyRef,
  VertexRef,
  writeValue,
} from '@shardwalk/core';
import type { Cell } from '../batch/column.ts';
import { Trail } from '../batch/trail.ts';
import { isStorableScalar } from '../values/storable.ts';

export type Field = Cell | Trail;
export type SpillRecord = readonly Field[];

enum Tag {
  none,
  scalar,
  list,
  set,
  map,
  entry,
  vertex,
  edge,
  vertexProperty,
  property,
  path,
  trail,
  kept,
}

/** Spill files die with their query, so this format has no version. */
export class RecordCodec {
  /** Rare values, such as tokens and trees, stay in memory and are written as a number. */
  private readonly kept: Value[] = [];
  private readonly keptNumbers = new Map<Value, number>();

  write(out: ByteWriter, fields: readonly Field[]): void {
    out.uint(fields.length);
    for (const field of fields) this.writeField(out, field);
  }

  read(reader: ByteReader): Field[] {
    const fields = new Array<Field>(reader.uint());
    for (let index = 0; index < fields.length; index++) fields[index] = this.readField(reader);
    return fields;
  }

  private writeField(out: ByteWriter, field: Field): void {
    if (field === undefined) {
      out.byte(Tag.none);
    } else if (field instanceof VertexRef) {
      out.byte(Tag.vertex);
      out.uint(field.handle);
    } else if (!(field instanceof Trail) && isStorableScalar(field)) {
      out.byte(Tag.scalar);
      writeValue(out, field);
    } else {
      const [tag, parts] = this.takeApart(field);
      out.byte(tag);
      this.write(out, parts);
    }
  }

  private takeApart(field: Value | Trail): [Tag, readonly Field[]] {
    if (field instanceof Trail) return [Tag.trail, [field.toPath()]];
    if (isList(field)) return [Tag.list, field];
    if (field instanceof ValueSet) return [Tag.set, [...field]];
    if (field instanceof ValueMap) return [Tag.map, [...field]];
    if (field instanceof MapEntry) return [Tag.entry, [field.key, field.value]];
    if (field instanceof Path) return [Tag.path, [field.objects, field.labels]];
    if (field instanceof PropertyRef) return [Tag.property, [field.owner, field.key, field.value]];
    if (field instanceof EdgeRef) {
      return [Tag.edge, [field.outHandle, field.label, field.inHandle, field.serial, field.payload]];
    }
    if (field instanceof VertexPropertyRef) {
      return [Tag.vertexProperty, [field.handle, field.key, field.value, field.serial, field.payload]];
    }
    if (!this.keptNumbers.has(field)) this.keptNumbers.set(field, this.kept.push(field) - 1);
    return [Tag.kept, [this.keptNumbers.get(field)]];
  }

  private readField(reader: ByteReader): Field {
    const tag: Tag = reader.byte();
    if (tag === Tag.none) return undefined;
    if (tag === Tag.vertex) return new VertexRef(reader.uint());
    if (tag === Tag.scalar) return readValue(reader);
    const parts = this.read(reader);
    switch (tag) {
      case Tag.list:
        return parts as Value[];
      case Tag.set:
        return new ValueSet(parts as Value[]);
      case Tag.map:
        return new ValueMap(parts as [Value, Value][]);
      case Tag.entry:
        return new MapEntry(...(parts as ConstructorParameters<typeof MapEntry>));
      case Tag.path:
        return new Path(...(parts as ConstructorParameters<typeof Path>));
      case Tag.trail:
        return Trail.fromPath(parts[0] as Path);
      case Tag.property:
        return new PropertyRef(...(parts as ConstructorParameters<typeof PropertyRef>));
      case Tag.edge:
        return new EdgeRef(...(parts as ConstructorParameters<typeof EdgeRef>));
      case Tag.vertexProperty:
        return new VertexPropertyRef(...(parts as ConstructorParameters<typeof VertexPropertyRef>));
      case Tag.kept:
        return this.kept[parts[0] as number];
    }
  }
}
