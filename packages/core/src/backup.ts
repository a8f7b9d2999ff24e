import * as v from 'valibot';

/** Covers the manifest and the framing of the files. The chunks in them carry their own version. */
export const BACKUP_FORMAT = 1;

const wholeNumber = v.pipe(v.number(), v.integer(), v.minValue(0));

export const backupManifestSchema = v.object({
  format: wholeNumber,
  createdAt: v.string(),
  /** The log position that every part was read at. */
  position: wholeNumber,
  /** The settings that are fixed when a graph is made. */
  graphSettings: v.record(v.string(), v.union([v.string(), v.number(), v.boolean()])),
  /** One for each partition, and one for the system partition. */
  parts: v.array(v.object({ partition: wholeNumber, bytes: wholeNumber, sha256: v.string() })),
});

export type BackupManifest = v.InferOutput<typeof backupManifestSchema>;

/** A part of a backup is a sequence of frames: partition(2) length(4), big-endian, and then `encodeChanges` of puts. */
export const FRAME_HEADER_BYTES = 6;

export function backupFrame(partition: number, changes: Uint8Array): Uint8Array {
  const frame = Buffer.allocUnsafe(FRAME_HEADER_BYTES + changes.length);
  frame.writeUInt16BE(partition, 0);
  frame.writeUInt32BE(changes.length, 2);
  frame.set(changes, FRAME_HEADER_BYTES);
  return frame;
}

export function readFrameHeader(header: Uint8Array): { partition: number; changesBytes: number } {
  const view = new DataView(header.buffer, header.byteOffset, FRAME_HEADER_BYTES);
  return { partition: view.getUint16(0), changesBytes: view.getUint32(2) };
}

export function parseBackupManifest(fields: unknown): BackupManifest | undefined {
  const parsed = v.safeParse(backupManifestSchema, fields);
  return parsed.success ? parsed.output : undefined;
}
