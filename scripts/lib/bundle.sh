#!/bin/sh
# A step of Trunk's: joins the shell's modules with the libraries that they import, and shrinks a release.
set -eu
libraries="$TRUNK_SOURCE_DIR/node_modules"
[ -d "$libraries/preact" ] || (cd "$TRUNK_SOURCE_DIR" && npm ci --omit=dev --no-audit --no-fund)
cd "$TRUNK_STAGING_DIR"
if [ "$TRUNK_PROFILE" = release ]; then form=--minify; else form=--sourcemap; fi
options="$form --charset=utf8 --log-level=warning --outbase=. --outdir=joined"
# Tests and benchmarks import the last three by name.
modules='www/main.js www/work/worker.js fewfolio.js www/app.js www/work/pool.js'
# Shared code lands beside www/work/root.js, so that its address still leads to the root.
NODE_PATH="$libraries" "$libraries/.bin/esbuild" $modules $options --bundle --splitting --format=esm --chunk-names='www/work/[hash]'
"$libraries/.bin/esbuild" formats.js www/service-worker.js www/support.js www/*/*.css $options
# The page fetches this. The plain module stays, for programs that import fewfolio.js.
# A checksum would slow the unpacking, and the service worker checks each file's SHA-256.
xz --keep --threads=1 --check=none --lzma2=preset=6,pb=0 fewfolio_bg.wasm
find www -name '*.js' -delete
cp -R joined/. .
rm -r joined
find www -type d -empty -delete
# The browser would otherwise learn of the shared code only once it had the modules that import it.
preloads=$(LC_ALL=C find www/work -name '[0-9A-Z]*.js' -exec printf '<link rel="modulepreload" href="%s" />' {} +)
sed "s|</head>|$preloads</head>|" index.html >preloading.html
mv preloading.html index.html
for library in preact htm comlink; do
    printf '%s\n\n%s\n\n' "$library" "$(cat "$libraries/$library/LICENSE")"
done >www/LIBRARIES.txt
# This one has its notices at the head of its code.
{ echo "xz-decompress (MIT)" && sed '/\*\//q' "$libraries/xz-decompress/dist/package/xz-decompress.js"; } >>www/LIBRARIES.txt
