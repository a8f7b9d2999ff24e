/** The part of the stock driver that the benchmark uses. Its 3.7 releases ship no types. */
declare module 'gremlin' {
  class Client {
    constructor(url: string, options: { traversalSource: string });
    submit(script: string, bindings: Record<string, unknown>): Promise<{ toArray(): unknown[] }>;
    close(): Promise<void>;
  }
  const gremlin: { driver: { Client: typeof Client }; structure: { toLong(value: number): unknown } };
  export default gremlin;
}
