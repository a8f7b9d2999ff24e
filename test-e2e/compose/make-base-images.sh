#!/usr/bin/env bash
# Makes stand-ins for the Node and NATS images, for an engine that can neither pull images nor reach a registry.
# usage: make-base-images.sh NATS_SERVER, from the root of the checkout
set -euo pipefail

nats_server=$(command -v "$1")
cache=${XDG_CACHE_HOME:-$HOME/.cache}/shardwalk/base-images
debian=$cache/debian
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
mkdir -p "$cache"

if [ ! -d "$debian" ]; then
  rm -rf "$debian.draft"
  debootstrap --variant=minbase --include=curl,libatomic1,openssl bookworm "$debian.draft" >&2
  rm -rf "$debian.draft"/var/cache/apt/archives/*.deb "$debian.draft"/var/lib/apt/lists/* "$debian.draft"/usr/share/{doc,locale,man}
  mv "$debian.draft" "$debian"
fi

node_files=$scratch/node/usr/local
mkdir -p "$node_files/bin" "$node_files/lib/node_modules"
cp "$(node -p process.execPath)" "$node_files/bin/node"
cp -r "$(dirname "$(readlink -f "$(command -v npm)")")/.." "$node_files/lib/node_modules/npm"
ln -s ../lib/node_modules/npm/bin/npm-cli.js "$node_files/bin/npm"
ln -s ../lib/node_modules/npm/bin/npx-cli.js "$node_files/bin/npx"
tar -c -C "$debian" . | docker import - shardwalk-base:debian
printf 'FROM shardwalk-base:debian\nCOPY usr /usr\n' > "$scratch/node/Dockerfile"
docker build --quiet --tag shardwalk-base:node "$scratch/node"

# The build image is the same, with pnpm and every locked package fetched beforehand.
offline=$scratch/build/offline
mkdir -p "$offline" "$scratch/project"
cp package.json pnpm-lock.yaml pnpm-workspace.yaml "$scratch/project"
pnpm=$(node -p "require('./package.json').packageManager")
(cd "$scratch/project" && npx --yes --cache "$cache/npm" "$pnpm" fetch --store-dir "$cache/pnpm" --reporter silent)
cp -r "$cache/npm" "$cache/pnpm" "$offline"
cat > "$scratch/build/Dockerfile" <<END
FROM shardwalk-base:node
COPY offline /offline
ENV npm_config_offline=true npm_config_cache=/offline/npm npm_config_store_dir=/offline/pnpm
ENV npm_config_registry=$(npm config get registry)
END
docker build --quiet --tag shardwalk-base:build "$scratch/build"

mkdir "$scratch/nats"
cp "$nats_server" "$scratch/nats/nats-server"
tar -c -C "$scratch/nats" . | docker import - shardwalk-base:nats
