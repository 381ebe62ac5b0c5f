#!/bin/sh
# Trunk's last step: joins and minifies a release, and writes the service worker, headed by the SHA-256 of every file that it serves.
set -eu
cd "$TRUNK_STAGING_DIR"
if command -v sha256sum >/dev/null; then digest='sha256sum'; else digest='shasum -a 256'; fi
if [ "$TRUNK_PROFILE" = release ] && command -v esbuild >/dev/null; then
        # One file gzips better than many. Tests and benchmarks import the last five by name.
    modules='www/main.js www/work/worker.js fewfolio.js www/opening.js www/state.js www/study.js www/work/pool.js'
    options='--minify --charset=utf8 --log-level=warning --outbase=. --outdir=joined'
    # Shared code lands beside www/work/root.js, so that its address still leads to the root.
    esbuild $modules $options --bundle --splitting --format=esm --chunk-names='www/work/[hash]'
    esbuild formats.js www/service-worker.js www/support.js www/*/*.css $options
    find www -name '*.js' -delete
    cp -R joined/. .
    rm -r joined
    find www -type d -empty -delete
fi
mv www/service-worker.js service-worker.body
files=$(find . -type f ! -name '*.ts' ! -name 'service-worker.*' | LC_ALL=C sort | xargs $digest)
{
    echo "const VERSION = \"$(echo "$files" | cat - service-worker.body | $digest | cut -c1-16)\";"
    echo 'const DIGESTS = {'
    echo "$files" | sed -E 's|^([0-9a-f]+) [ *]\./(.*)$|  "\2": "\1",|'
    echo '};'
    cat service-worker.body
} >service-worker.js
rm service-worker.body
