const GRYO = "It reads Gryo, which is Kryo's serialisation of Java objects. Shardwalk reads GraphSON and GraphML.";

/** The scenarios that fail, each with its reason. They still count as failures. */
export const KNOWN_FAILURES: ReadonlyMap<string, string> = new Map([
  ['g_io_readXkryoX', GRYO],
  ['g_io_read_withXreader_gryoX', GRYO],
]);
