packages:
  - packages/*
  - test-e2e
  - bench
ignoredBuiltDependencies:
  - esbuild
  - protobufjs
