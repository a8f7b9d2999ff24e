export * from './compile/compile.ts';
export { collectionOf } from './parse/evaluate.ts';
export * from './script/prepare.ts';
export * from './script/session.ts';
