import { randomBytes, scrypt, timingSafeEqual } from 'node:crypto';
import { readFile, rename, writeFile } from 'node:fs/promises';
import { messageOf, ROLES, requireKnownFormat, ShardwalkError } from '@shardwalk/core';
import * as v from 'valibot';

const FORMAT = 1;
const HASH_BYTES = 32;
const SCRYPT_COST = { N: 2 ** 15, r: 8, p: 1, maxmem: 2 ** 26 };

/** HTTP's basic scheme ends a name at its first colon. */
export const USER_NAME = /^[^\s:\p{Cc}]{1,128}$/u;

const userSchema = v.object({
  name: v.pipe(v.string(), v.regex(USER_NAME)),
  role: v.picklist(ROLES),
  salt: v.pipe(v.string(), v.hexadecimal()),
  scrypt: v.pipe(v.string(), v.regex(/^[0-9a-f]{64}$/)),
});

export type User = v.InferOutput<typeof userSchema>;
type PasswordHash = Pick<User, 'salt' | 'scrypt'>;

function derive(password: string, salt: string): Promise<Buffer> {
  return new Promise((resolve, reject) =>
    scrypt(password.normalize(), salt, HASH_BYTES, SCRYPT_COST, (error, hash) =>
      error ? reject(error) : resolve(hash),
    ),
  );
}

export async function hashPassword(password: string): Promise<PasswordHash> {
  const salt = randomBytes(16).toString('hex');
  return { salt, scrypt: (await derive(password, salt)).toString('hex') };
}

export async function matchesPassword(password: string, hash: PasswordHash): Promise<boolean> {
  return timingSafeEqual(await derive(password, hash.salt), Buffer.from(hash.scrypt, 'hex'));
}

export async function readUsers(path: string): Promise<User[]> {
  try {
    const file = v.parse(v.looseObject({ format: v.number() }), JSON.parse(await readFile(path, 'utf8')));
    requireKnownFormat(`The users file ${path}`, file.format, FORMAT);
    return v.parse(v.array(userSchema), file.users);
  } catch (error) {
    if (error instanceof ShardwalkError) throw error;
    throw new ShardwalkError('INVALID', `Cannot read the users file ${path}: ${messageOf(error)}`);
  }
}

/** Replaces the file in one step, since routers read it while they run. */
export async function writeUsers(path: string, users: readonly User[]): Promise<void> {
  const draft = `${path}.${process.pid}.new`;
  try {
    await writeFile(draft, `${JSON.stringify({ format: FORMAT, users }, null, 2)}\n`, { mode: 0o600, flush: true });
    await rename(draft, path);
  } catch (error) {
    throw new ShardwalkError('IO', `Cannot write the users file ${path}: ${messageOf(error)}`);
  }
}
