# What each part is, for docker-compose.yml and deploy/host.yml to extend.
x-part: &part
  image: ${SHARDWALK_IMAGE:-shardwalk:local}
  restart: unless-stopped
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  stop_grace_period: 30s
  logging: { driver: json-file, options: { max-size: 20m, max-file: "3" } }

x-health: &health
  interval: 3s
  timeout: 5s
  retries: 5
  start_period: 120s

services:
  nats:
    <<: *part
    command: nats
    healthcheck:
      <<: *health
      test: [CMD, curl, -fsS, "http://127.0.0.1:8222/healthz?js-server-only=true"]

  storage:
    <<: *part
    command: storage
    healthcheck:
      <<: *health
      test: [CMD, curl, -fsS, "http://127.0.0.1:8191/readyz"]

  router:
    <<: *part
    command: router
    environment:
      SHARDWALK_CLUSTER_STORAGE_NODES: ${STORAGE_NODES:-3}
    healthcheck:
      <<: *health
      test: [CMD, curl, -fsS, --cacert, /secrets/ca.pem, "https://localhost:8182/readyz"]
