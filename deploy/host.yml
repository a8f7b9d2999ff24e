# One host of a real cluster: a NATS server, a storage node and a router. Each host runs this with its own values of
#   ADVERTISE_HOST  the name or address at which the other hosts and the clients reach it
#   NATS_HOSTS      the same for the three hosts that run NATS, separated by commas
#   SECRETS_DIR     what make-secrets.sh made for it, owned by user 10001
# See docs/deployment.md.
x-addresses: &addresses
  ADVERTISE_HOST: ${ADVERTISE_HOST:?must be the address of this host}
  NATS_HOSTS: ${NATS_HOSTS:?must list the three NATS hosts}

x-secrets: &secrets ${SECRETS_DIR:?must be the directory of secrets for this host}:/secrets:ro

services:
  nats:
    extends: { file: services.yml, service: nats }
    environment: *addresses
    volumes: ["nats:/data", *secrets]
    ports: ["4222:4222", "6222:6222"]

  storage:
    extends: { file: services.yml, service: storage }
    command: storage --id ${ADVERTISE_HOST}
    environment: *addresses
    volumes: ["storage:/data", *secrets]
    ports: ["8190:8190"]

  router:
    extends: { file: services.yml, service: router }
    environment:
      <<: *addresses
      SHARDWALK_SECURITY_ALLOWED_HOSTS: ${ADVERTISE_HOST}
    volumes: [*secrets]
    ports: ["8180:8180", "8182:8182"]

volumes:
  nats:
  storage:
