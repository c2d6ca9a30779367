#!/bin/sh
# Makes a cluster's secrets: passwords and an API token in secrets.env, and a certificate for mutual TLS in tls/.
# Usage: deploy/make-secrets.sh [FOLDER]. What the folder already holds is kept.
set -eu
folder=${1:-$(dirname "$0")/secrets}
umask 077
mkdir -p "$folder/tls"
cd "$folder"

if [ ! -f secrets.env ]; then
  for name in SUPPLYGRAINS_TOKEN SUPPLYGRAINS_REDIS_PASSWORD PGPASSWORD GRAFANA_PASSWORD; do
    value=$(openssl rand -hex 24)
    echo "$name=$value"
  done > secrets.env.new
  mv secrets.env.new secrets.env
fi

new_key() { openssl genpkey -algorithm EC -pkeyopt ec_paramgen_curve:P-256 -out "$1"; }

# The authority's key stays outside tls/, which goes to every silo and client.
if [ ! -f tls/ca.crt ]; then
  new_key ca.key
  openssl req -x509 -key ca.key -days 3650 -subj "/CN=SupplyGrains cluster $(openssl rand -hex 4)" -out tls/ca.crt
fi

if [ ! -f tls/tls.crt ]; then
  new_key tls/tls.key
  openssl req -x509 -key tls/tls.key -CA tls/ca.crt -CAkey ca.key -days 825 -subj /CN=supplygrains \
    -addext basicConstraints=CA:FALSE -addext extendedKeyUsage=serverAuth,clientAuth -out tls/tls.crt
fi

echo "The secrets are in $folder."
