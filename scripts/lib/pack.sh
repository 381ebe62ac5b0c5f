#!/usr/bin/env bash
# pack.sh FOLDER: makes the npm package in that folder from the wasm in dist/, and prints the archive's path.
set -euo pipefail
source "$(dirname "$0")/tools.sh"
package=$1/package
rm -rf "$package"
mkdir -p "$package"

# as_function GLUE NAME: wasm-bindgen's glue holds one instance, so it is wrapped in a function that gives a new copy.
as_function() {
    esbuild "$1" --bundle --format=iife --global-name=glue --define:import.meta.url=undefined --log-level=warning \
        --banner:js='export default function (fewfolioFormats) {' --footer:js='return glue; }' --outfile="$package/$2"
}

as_function dist/fewfolio.js engine-glue.js
as_function dist/formats.js formats-glue.js
esbuild npm/index.js --bundle --format=esm --external:'./*-glue.js' --log-level=warning --outfile="$package/index.js"
sed 's|\.\./www/engine\.js|./engine.js|' npm/types.d.ts >"$package/types.d.ts"
cp -R dist/{fewfolio,formats}_bg.wasm www/engine.d.ts www/examples npm/{package.json,README.md} LICENSE "$package"

version=$(sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)
cd "$package"
npm pkg set version="$version"
echo "$1/$(npm pack --silent --pack-destination "$1")"
