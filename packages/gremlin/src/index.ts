export * from './compile/compile.ts';
export * from './script/prepare.ts';
export * from './script/session.ts';
