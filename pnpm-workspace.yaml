packages:
  - packages/*
  - test-e2e
  - bench
ignoredBuiltDependencies:
  - cpu-features
  - esbuild
  - protobufjs
  - ssh2
