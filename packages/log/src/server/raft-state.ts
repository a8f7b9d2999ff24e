/** Each server's Raft state, which the NATS configuration imports into the account from the system's. */
export const RAFT_STATE_SUBJECT = 'shardwalk-raft-state';
export const RAFT_STATE_SYSTEM_SUBJECT = '$SYS.REQ.SERVER.PING.RAFTZ';
