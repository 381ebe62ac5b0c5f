#!/bin/sh
# Trunk's last step: writes the service worker, headed by the SHA-256 of every file that it serves.
set -eu
cd "$TRUNK_STAGING_DIR"
if command -v sha256sum >/dev/null; then digest='sha256sum'; else digest='shasum -a 256'; fi
mv www/service-worker.js service-worker.body
files=$(find . -type f ! -name '*.ts' ! -name 'service-worker.*' ! -name fewfolio_bg.wasm | LC_ALL=C sort | xargs $digest)
{
    echo "const VERSION = \"$(echo "$files" | cat - service-worker.body | $digest | cut -c1-16)\";"
    echo 'const DIGESTS = {'
    echo "$files" | sed -E 's|^([0-9a-f]+) [ *]\./(.*)$|  "\2": "\1",|'
    echo '};'
    cat service-worker.body
} >service-worker.js
rm service-worker.body
