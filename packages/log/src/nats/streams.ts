import { requireKnownFormat, ShardwalkError } from '@shardwalk/core';
import type { StreamInfo } from 'nats';
import type { JetStreamReply, NatsLink } from './link.ts';
import type { Patience } from './patience.ts';
import { insist } from './retries.ts';

const FORMAT_KEY = 'shardwalk.format';
const FORMAT_VERSION = 1;
const STREAM_NOT_FOUND_CODE = 10059;

/** Every stream and subject that one graph uses. */
export class NatsNames {
  readonly logStream: string;
  readonly stageStream: string;
  /** Appends are published here. */
  readonly append: string;
  /** The log's leader republishes each record here once a quorum has it. */
  readonly committed: string;
  readonly stages: string;
  readonly heartbeat: string;
  readonly rollCall: string;

  constructor(namespace: string) {
    if (!/^[A-Za-z0-9_-]{1,64}$/.test(namespace)) {
      throw new ShardwalkError(
        'INVALID',
        `Setting 'nats.namespace' takes letters, digits, - and _, not '${namespace}'.`,
      );
    }
    this.logStream = `${namespace}-log`;
    this.stageStream = `${namespace}-stages`;
    this.append = `${namespace}.append`;
    this.committed = `${namespace}.committed`;
    this.stages = `${namespace}.stage`;
    this.heartbeat = `${namespace}.heartbeat`;
    this.rollCall = `${namespace}.roll-call`;
  }
}

export function streamApi(verb: 'INFO' | 'CREATE' | 'PURGE' | 'MSG.GET', stream: string): string {
  return `$JS.API.STREAM.${verb}.${stream}`;
}

/** Any replica answers here, from what it has applied. */
export function directGetApi(stream: string): string {
  return `$JS.API.DIRECT.GET.${stream}`;
}

/** `action` completes "Cannot …". */
export function accepted<T extends JetStreamReply>(action: string, reply: T): T {
  if (reply.error) throw new ShardwalkError('IO', `Cannot ${action}: NATS answered '${reply.error.description}'.`);
  return reply;
}

/** Makes both streams on first use, and returns the state of the log's. */
export async function openStreams(
  link: NatsLink,
  names: NatsNames,
  replicas: number,
  patience: Patience,
): Promise<StreamInfo> {
  const open = async (name: string, config: object): Promise<StreamInfo> => {
    const action = `open the JetStream stream ${name}`;
    let info = await insist<StreamInfo>(link, action, patience, streamApi('INFO', name));
    if (info.error?.err_code === STREAM_NOT_FOUND_CODE) {
      const wanted = JSON.stringify({
        name,
        storage: 'file',
        num_replicas: replicas,
        allow_direct: true,
        metadata: { [FORMAT_KEY]: String(FORMAT_VERSION) },
        ...config,
      });
      info = await insist<StreamInfo>(link, action, patience, streamApi('CREATE', name), wanted);
    }
    const format = accepted(action, info).config.metadata?.[FORMAT_KEY];
    if (format === undefined) {
      throw new ShardwalkError('INVALID', `The stream ${name} is not Shardwalk's. Choose another 'nats.namespace'.`);
    }
    requireKnownFormat(`The stream ${name}`, Number(format), FORMAT_VERSION);
    return info;
  };
  const [log] = await Promise.all([
    open(names.logStream, { subjects: [names.append], republish: { src: names.append, dest: names.committed } }),
    open(names.stageStream, { subjects: [`${names.stages}.>`], max_msgs_per_subject: 1 }),
  ]);
  return log;
}
