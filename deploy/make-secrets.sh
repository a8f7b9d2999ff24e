#!/bin/sh
# Makes one host's secrets. The first run also makes the cluster's certificate authority and passwords.
set -eu

if [ $# -lt 3 ]; then
  echo "usage: make-secrets.sh AUTHORITY_DIR HOST_DIR NAME_OR_ADDRESS..." >&2
  exit 2
fi
authority=$1
host=$2
shift 2

names=DNS:localhost,IP:127.0.0.1
for name in "$@"; do
  case $name in
    '' | *[!A-Za-z0-9.:_-]*) echo "'$name' is not a host name or an address." >&2 && exit 2 ;;
    *:*) names=$names,IP:$name ;;
    *[!0-9.]*) names=$names,DNS:$name ;;
    *) names=$names,IP:$name ;;
  esac
done

umask 077
mkdir -p "$authority" "$host"

# openssl reports progress on standard error, so its output is shown only if it fails.
quietly() {
  output=$("$@" 2>&1) || { echo "$output" >&2 && exit 1; }
}

new_certificate() {
  quietly openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 3650 "$@"
}

if [ ! -s "$authority/ca.pem" ]; then
  # NATS would read a password that begins with a digit as a number.
  for password in nats-password admin-password; do
    echo "sw$(openssl rand -hex 24)" > "$authority/$password"
  done
  new_certificate -subj '/CN=Shardwalk cluster authority' -keyout "$authority/ca.key" -out "$authority/ca.pem" \
    -addext keyUsage=critical,keyCertSign
fi

new_certificate -subj /CN=shardwalk -CA "$authority/ca.pem" -CAkey "$authority/ca.key" \
  -keyout "$host/key.pem" -out "$host/cert.pem" \
  -addext basicConstraints=critical,CA:FALSE -addext extendedKeyUsage=serverAuth,clientAuth \
  -addext "subjectAltName=$names"
cp "$authority/ca.pem" "$authority/nats-password" "$authority/admin-password" "$host/"
