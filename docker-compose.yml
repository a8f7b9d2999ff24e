# A whole cluster on one machine: docker compose up --build. See docs/deployment.md.
x-after-secrets: &after-secrets
  depends_on:
    secrets: { condition: service_completed_successfully }

x-nats-hosts: &nats-hosts
  NATS_HOSTS: nats-1,nats-2,nats-3

services:
  # Builds the image, and on the first run makes the certificates and passwords.
  secrets:
    image: ${SHARDWALK_IMAGE:-shardwalk:local}
    build:
      context: .
      dockerfile: deploy/Dockerfile
      args: [NODE_IMAGE, BUILD_IMAGE, NATS_IMAGE]
    command: secrets nats-1 nats-2 nats-3 storage-1 storage-2 storage-3 router-1 router-2
    network_mode: none
    volumes: ["secrets:/secrets"]

  nats-1:
    <<: *after-secrets
    extends: { file: deploy/services.yml, service: nats }
    environment: { <<: *nats-hosts, ADVERTISE_HOST: nats-1 }
    volumes: ["nats-1:/data", "secrets:/secrets:ro"]

  nats-2:
    <<: *after-secrets
    extends: { file: deploy/services.yml, service: nats }
    environment: { <<: *nats-hosts, ADVERTISE_HOST: nats-2 }
    volumes: ["nats-2:/data", "secrets:/secrets:ro"]

  nats-3:
    <<: *after-secrets
    extends: { file: deploy/services.yml, service: nats }
    environment: { <<: *nats-hosts, ADVERTISE_HOST: nats-3 }
    volumes: ["nats-3:/data", "secrets:/secrets:ro"]

  storage-1:
    <<: *after-secrets
    extends: { file: deploy/services.yml, service: storage }
    command: storage --id storage-1
    environment: { <<: *nats-hosts, ADVERTISE_HOST: storage-1 }
    volumes: ["storage-1:/data", "secrets:/secrets:ro"]

  storage-2:
    <<: *after-secrets
    extends: { file: deploy/services.yml, service: storage }
    command: storage --id storage-2
    environment: { <<: *nats-hosts, ADVERTISE_HOST: storage-2 }
    volumes: ["storage-2:/data", "secrets:/secrets:ro"]

  storage-3:
    <<: *after-secrets
    extends: { file: deploy/services.yml, service: storage }
    command: storage --id storage-3
    environment: { <<: *nats-hosts, ADVERTISE_HOST: storage-3 }
    volumes: ["storage-3:/data", "secrets:/secrets:ro"]

  router-1:
    <<: *after-secrets
    extends: { file: deploy/services.yml, service: router }
    environment: *nats-hosts
    volumes: ["secrets:/secrets:ro"]
    ports: ["127.0.0.1:${GRPC_PORT_1:-8180}:8180", "127.0.0.1:${GREMLIN_PORT_1:-8182}:8182"]

  router-2:
    <<: *after-secrets
    extends: { file: deploy/services.yml, service: router }
    environment: *nats-hosts
    volumes: ["secrets:/secrets:ro"]
    ports: ["127.0.0.1:${GRPC_PORT_2:-8280}:8180", "127.0.0.1:${GREMLIN_PORT_2:-8282}:8182"]

volumes:
  secrets:
  nats-1:
  nats-2:
  nats-3:
  storage-1:
  storage-2:
  storage-3:
