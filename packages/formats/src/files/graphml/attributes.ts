/** Attributes of our own, for what GraphML's six types cannot say. Other readers pass over them. */
export const TYPE_ATTRIBUTE = 'shardwalk:type';
export const ID_TYPE_ATTRIBUTES = {
  id: 'shardwalk:id',
  source: 'shardwalk:source',
  target: 'shardwalk:target',
} as const;
