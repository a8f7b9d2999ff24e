import { createHmac, randomBytes } from 'node:crypto';
import { messageOf, type Settings, ShardwalkError } from '@shardwalk/core';
import { type Caller, TRUSTED_CALLER } from './caller.ts';
import { hashPassword, matchesPassword, readUsers, type User } from './users-file.ts';

const REREAD_INTERVAL_MS = 1000;
const MAX_PENDING_LOGINS = 64;
/** Unknown names are checked against this, so that they take as long as wrong passwords. */
const NOBODY = { salt: '00', scrypt: '0'.repeat(64) };

/** Turns credentials into callers, for every endpoint. Changes to the users file take effect within a second. */
export class Authenticator {
  private readonly digestKey = randomBytes(32);
  /** Checks under way, and those that passed, by a digest of the stored hash and the password. */
  private readonly checks = new Map<string, Promise<boolean>>();
  private lastCheck: Promise<unknown> = Promise.resolve();
  private pendingChecks = 0;
  private readAtMs = performance.now();

  private constructor(
    /** False if the router has no users, and trusts whoever reaches it. */
    readonly required: boolean,
    private readonly file: string,
    private fileUsers: Promise<readonly User[]>,
    private readonly admin: User | undefined,
    private readonly warn: (message: string) => void,
  ) {}

  static async open(settings: Settings, warn: (message: string) => void = () => {}): Promise<Authenticator> {
    const file = settings.get('security.users-file');
    const password = settings.get('security.admin-password');
    const users = file ? await readUsers(file) : [];
    const admin = password ? { name: 'admin', role: 'admin' as const, ...(await hashPassword(password)) } : undefined;
    return new Authenticator(Boolean(file || password), file, Promise.resolve(users), admin, warn);
  }

  async login(name: string, password: string): Promise<Caller> {
    if (!this.required) return TRUSTED_CALLER;
    const user = name === this.admin?.name ? this.admin : (await this.users()).find((known) => known.name === name);
    if ((await this.check(name, password, user ?? NOBODY)) && user) return { name, role: user.role };
    this.warn(`A login as '${name.slice(0, 128)}' was refused.`);
    throw new ShardwalkError('UNAUTHENTICATED', 'The user name or the password is wrong.');
  }

  /** Takes the value of an `Authorization` header. */
  async fromHeader(authorization: string | undefined): Promise<Caller> {
    if (!this.required) return TRUSTED_CALLER;
    const encoded = /^basic +(\S+)$/i.exec(authorization ?? '')?.[1];
    if (encoded === undefined)
      throw new ShardwalkError('UNAUTHENTICATED', 'This router needs a user name and a password.');
    const [name, ...password] = Buffer.from(encoded, 'base64').toString().split(':');
    return this.login(name, password.join(':'));
  }

  private users(): Promise<readonly User[]> {
    if (this.file && performance.now() - this.readAtMs > REREAD_INTERVAL_MS) {
      this.readAtMs = performance.now();
      const before = this.fileUsers;
      this.fileUsers = readUsers(this.file).catch((error) => {
        this.warn(`${messageOf(error)} The users that were read before still apply.`);
        return before;
      });
    }
    return this.fileUsers;
  }

  /** Hashes one password at a time, so that guessing cannot take the threads that storage uses. */
  private check(name: string, password: string, hash: typeof NOBODY): Promise<boolean> {
    const digest = createHmac('sha256', this.digestKey).update(`${hash.scrypt}:${name}:${password}`).digest('base64');
    let check = this.checks.get(digest);
    if (check !== undefined) return check;
    if (this.pendingChecks >= MAX_PENDING_LOGINS) {
      throw new ShardwalkError('UNAVAILABLE', 'Too many logins are waiting to be checked. Try again.');
    }
    this.pendingChecks++;
    check = this.lastCheck.then(async () => {
      const passed = await matchesPassword(password, hash).catch(() => false);
      this.pendingChecks--;
      if (!passed) this.checks.delete(digest);
      return passed;
    });
    this.lastCheck = check;
    this.checks.set(digest, check);
    return check;
  }
}
