import {
  type ChannelCredentials,
  type Client,
  type ClientOptions,
  makeClientConstructor,
  type ServiceDefinition,
} from '@grpc/grpc-js';
import { fromJSON, type PackageDefinition } from '@grpc/proto-loader';
import { ShardwalkError } from '@shardwalk/core';
import { apiDescriptor } from './generated/api-descriptor.ts';
import { clusterDescriptor } from './generated/cluster-descriptor.ts';

let loaded: PackageDefinition | undefined;

/** Every message and service in proto/, by full name. The options are those that the types were generated with. */
export function packageDefinition(): PackageDefinition {
  const options = { enums: String, defaults: true, oneofs: true };
  loaded ??= {
    ...fromJSON(apiDescriptor, { ...options, longs: String }),
    ...fromJSON(clusterDescriptor, { ...options, longs: Number }),
  };
  return loaded;
}

/** For `Server.addService`. The name is the full one, such as `shardwalk.storage.v1.Storage`. */
export function serviceDefinition(name: string): ServiceDefinition {
  const definition = packageDefinition()[name];
  if (definition === undefined) throw new ShardwalkError('INTERNAL', `No service ${name} is declared in proto/.`);
  return definition as ServiceDefinition;
}

export function serviceClient<GeneratedClient extends Client>(
  name: string,
  address: string,
  credentials: ChannelCredentials,
  options?: ClientOptions,
): GeneratedClient {
  const Constructor = makeClientConstructor(serviceDefinition(name), name);
  return new Constructor(address, credentials, options) as Client as GeneratedClient;
}
