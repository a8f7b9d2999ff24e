const GRYO = "It reads Gryo, which is Kryo's serialisation of Java objects. Shardwalk reads GraphSON and GraphML.";
const EDGE_ORDER =
  "It expects a vertex's edges in the order of TinkerGraph's hash sets. Shardwalk orders them by neighbour.";
const GROUP_ORDER =
  "Its seeded sample expects groups in the order of Java's HashMap. Shardwalk keeps them in order of arrival.";
const LOST_PATHS =
  'It expects 24 of the 30 shortest paths. TinkerGraph loses six to its PathRetractionStrategy, and gives all 30 without it, as Shardwalk does.';

/** The scenarios that fail, each with its reason. They still count as failures. */
export const KNOWN_FAILURES: ReadonlyMap<string, string> = new Map([
  ['g_io_readXkryoX', GRYO],
  ['g_io_read_withXreader_gryoX', GRYO],
  ['g_VX1_2_3X_repeatXboth_barrierX_emit_timesX2X_path', EDGE_ORDER],
  ['g_V_playlist_paths', EDGE_ORDER],
  ['g_withStrategiesXSeedStrategyX_V_group_byXlabelX_byXbothE_weight_order_sampleX2X_foldXunfold', GROUP_ORDER],
  ['g_V_shortestpath', LOST_PATHS],
]);
