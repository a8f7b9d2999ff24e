// Original file: shardwalk/v1/router.proto

export const Language = {
  LANGUAGE_GREMLIN: 'LANGUAGE_GREMLIN',
  LANGUAGE_GSQL: 'LANGUAGE_GSQL',
} as const;

export type Language =
  | 'LANGUAGE_GREMLIN'
  | 0
  | 'LANGUAGE_GSQL'
  | 1

export type Language__Output = typeof Language[keyof typeof Language]
