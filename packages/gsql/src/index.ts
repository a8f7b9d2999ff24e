export { GsqlCaches, type GsqlContext } from './run/context.ts';
export { prepareGsql } from './run/prepare.ts';
