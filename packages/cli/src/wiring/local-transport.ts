import type { Transport } from '@shardwalk/client';
import { type Router, TRUSTED_CALLER } from '@shardwalk/router';

/** Reaches a router in this process, as its admin. */
export function localTransport(router: Router, close: () => Promise<void>): Transport {
  const caller = TRUSTED_CALLER;
  return {
    query: (request) => router.query({ caller, ...request }),
    async begin(options) {
      const transaction = await router.begin({ ...options, caller });
      let commit: Promise<void> | undefined;
      return {
        query: (request) => router.query({ caller, transaction, ...request }),
        commit() {
          if (options.token !== undefined) return router.commit({ caller, transaction, token: options.token });
          commit ??= router.commit({ caller, transaction });
          return commit;
        },
        rollback: async () => router.rollback({ caller, transaction }),
      };
    },
    administer: (name, input, channel) => router.administer({ ...channel, caller, name, input }),
    close,
  };
}
