#!/bin/sh
# Runs one part of a cluster, or any other command, with the secrets in /secrets.
#   ADVERTISE_HOST  the name or address at which the other parts reach this one
#   NATS_HOSTS      the same for the three NATS servers, separated by commas
set -eu

deploy=/opt/shardwalk/deploy
ca=/secrets/ca.pem
cert=/secrets/cert.pem
key=/secrets/key.pem

# Prints NATS_HOSTS with each host put in place of the & in the pattern.
each_nats_host() {
  echo "${NATS_HOSTS:?must name the NATS servers}" | sed -E "s#[^, ]+#$1#g"
}

require_secrets() {
  [ -r $key ] || { echo "Cannot read $key. The secrets must belong to user $(id -u)." >&2 && exit 1; }
}

join_cluster() {
  require_secrets
  SHARDWALK_NATS_SERVERS=$(each_nats_host '&:4222')
  export SHARDWALK_NATS_SERVERS SHARDWALK_NATS_USER=shardwalk SHARDWALK_NATS_PASSWORD_FILE=/secrets/nats-password
  export SHARDWALK_NATS_TLS_CA_FILE=$ca SHARDWALK_NATS_TLS_CERT_FILE=$cert SHARDWALK_NATS_TLS_KEY_FILE=$key
  export SHARDWALK_STORAGE_TLS_CA_FILE=$ca SHARDWALK_STORAGE_TLS_CERT_FILE=$cert SHARDWALK_STORAGE_TLS_KEY_FILE=$key
}

role=$1
shift
case $role in
  secrets)
    # Nothing else is ever signed, so the authority's key goes with this container.
    [ -s /secrets/admin-password ] || sh $deploy/make-secrets.sh "$(mktemp -d)" /secrets "$@"
    ;;
  nats)
    require_secrets
    NATS_PASSWORD=$(cat /secrets/nats-password)
    NATS_ROUTES="[$(each_nats_host '"nats://&:6222"')]"
    export NATS_PASSWORD NATS_ROUTES NATS_NAME="\"$(echo "${ADVERTISE_HOST:?}" | tr . -)\"" NATS_STORE=/data
    export NATS_LISTEN='"0.0.0.0:4222"' NATS_MONITOR='"127.0.0.1:8222"' NATS_CLUSTER_LISTEN='"0.0.0.0:6222"'
    export NATS_CLUSTER_ADVERTISE="\"$ADVERTISE_HOST:6222\"" TLS_CA=$ca TLS_CERT=$cert TLS_KEY=$key
    exec nats-server --config $deploy/nats.conf "$@"
    ;;
  storage)
    join_cluster
    exec shardwalk storage --data /data --listen 0.0.0.0:8190 --advertise "${ADVERTISE_HOST:?}:8190" \
      --http 127.0.0.1:8191 "$@"
    ;;
  router)
    join_cluster
    SHARDWALK_SECURITY_ADMIN_PASSWORD=$(cat /secrets/admin-password)
    export SHARDWALK_SECURITY_ADMIN_PASSWORD SHARDWALK_SECURITY_TLS_CERT=$cert SHARDWALK_SECURITY_TLS_KEY=$key
    exec shardwalk router --listen 0.0.0.0:8180 --gremlin 0.0.0.0:8182 "$@"
    ;;
  admin)
    # A shardwalk command, as admin, against the router in this container.
    SHARDWALK_PASSWORD=$(cat /secrets/admin-password)
    export SHARDWALK_PASSWORD
    exec shardwalk "$@" --router localhost:8180 --user admin --tls-ca $ca
    ;;
  *)
    exec "$role" "$@"
    ;;
esac
