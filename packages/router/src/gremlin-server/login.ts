import { ShardwalkError } from '@shardwalk/core';
import type { Authenticator } from '../security/authenticator.ts';
import type { Caller } from '../security/caller.ts';
import type { RequestMessage } from './messages.ts';

const RECHECK_INTERVAL_MS = 1000;

/** The user of one connection. A connection can outlive a password or a role, so the credentials are checked again. */
export class Login {
  private checked: Promise<Caller>;
  private checkedAtMs = performance.now();

  constructor(private readonly check: () => Promise<Caller>) {
    this.checked = check();
  }

  /** Calls resolve in the order in which they were made. */
  caller(): Promise<Caller> {
    if (performance.now() - this.checkedAtMs > RECHECK_INTERVAL_MS) {
      this.checkedAtMs = performance.now();
      this.checked = this.checked.then(this.check, this.check);
    }
    return this.checked;
  }
}

/** SASL PLAIN is three fields with NULs between them: whom to act as, the user, and the password. */
export function saslLogin({ args }: RequestMessage, authenticator: Authenticator): Login {
  const response = args.get('sasl');
  const bytes = typeof response === 'string' ? Buffer.from(response, 'base64') : response;
  const fields = bytes instanceof Uint8Array ? Buffer.from(bytes).toString().split('\0') : [];
  const [actingAs, user, password] = fields;
  return new Login(async () => {
    if (fields.length === 3 && (actingAs === '' || actingAs === user)) return authenticator.login(user, password);
    throw new ShardwalkError('UNAUTHENTICATED', 'Log in with a user name and a password, by SASL PLAIN.');
  });
}
