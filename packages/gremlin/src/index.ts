export * from './compile/compile.ts';
