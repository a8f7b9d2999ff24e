import { ROLES, type Role, ShardwalkError } from '@shardwalk/core';

export interface Caller {
  readonly name: string;
  readonly role: Role;
}

/** Whoever opened the directory, or reached a router that asks for no credentials. */
export const TRUSTED_CALLER: Caller = { name: 'anonymous', role: 'admin' };

export function hasRole(caller: Caller, needed: Role): boolean {
  return ROLES.indexOf(caller.role) >= ROLES.indexOf(needed);
}

export function requireRole(caller: Caller, needed: Role, action: string): void {
  if (hasRole(caller, needed)) return;
  throw new ShardwalkError(
    'FORBIDDEN',
    `${action} needs the ${needed} role, and '${caller.name}' is a ${caller.role}.`,
  );
}
