# One image for every part of a cluster. Build it from the root of the checkout.
ARG NODE_IMAGE=node:22-bookworm-slim
ARG BUILD_IMAGE=${NODE_IMAGE}
ARG NATS_IMAGE=nats:2.14.6

FROM ${NATS_IMAGE} AS nats

FROM ${BUILD_IMAGE} AS build
WORKDIR /source
COPY . .
RUN npm run build
# The bundle needs only the native modules, and only this platform's builds of them.
WORKDIR /opt/shardwalk
RUN cp -r /source/dist /source/package.json /source/pnpm-lock.yaml /source/pnpm-workspace.yaml . \
  && npx --yes "$(node -p "require('./package.json').packageManager")" install --prod --frozen-lockfile --ignore-scripts \
  && find node_modules -path '*/prebuilds/*' -prune ! -name "linux-$(node -p process.arch)" -exec rm -r {} +

FROM ${NODE_IMAGE}
RUN dpkg -s curl libatomic1 openssl > /dev/null 2>&1 \
  || { apt-get update && apt-get install -y --no-install-recommends curl libatomic1 openssl \
    && rm -rf /var/lib/apt/lists/*; }
COPY --from=nats /nats-server /usr/local/bin/nats-server
COPY --from=build /opt/shardwalk /opt/shardwalk
COPY deploy/entrypoint.sh deploy/make-secrets.sh deploy/nats.conf /opt/shardwalk/deploy/
# A new volume takes the owner of the directory that it is mounted on.
RUN useradd --uid 10001 --user-group --no-create-home shardwalk \
  && install -d -o shardwalk -g shardwalk /data /secrets \
  && chmod +x /opt/shardwalk/dist/shardwalk.js \
  && ln -s /opt/shardwalk/dist/shardwalk.js /usr/local/bin/shardwalk \
  && ln -s /opt/shardwalk/deploy/entrypoint.sh /usr/local/bin/entrypoint
USER 10001:10001
WORKDIR /data
ENTRYPOINT ["entrypoint"]
CMD ["shardwalk", "--help"]
