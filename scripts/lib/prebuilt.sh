# Sourced by tools.sh. Puts Trunk, wasm-bindgen and actionlint into the cache: prebuilt where that can be had, and compiled otherwise.

RELEASES="${FEWFOLIO_RELEASES:-https://github.com}"

is_installed() { [ "$(version_of "$1")" = "$2" ]; }

sha256_of() { if has sha256sum; then sha256sum "$1"; else shasum -a 256 "$1"; fi | cut -c1-64; }

# platform LIBC: the name that releases give this machine.
platform() {
    local processor
    processor=$(uname -m | sed s/arm64/aarch64/)
    if [ "$(uname -s)" = Darwin ]; then echo "$processor-apple-darwin"; else echo "$processor-unknown-linux-$1"; fi
}

fetch() { curl --fail --silent --location --connect-timeout 10 --max-time 300 "$@"; }

# from_release PROGRAM VERSION ARCHIVE DIGESTS: takes the makers' archive, if it has the SHA-256 that they list for it.
from_release() (
    local program=$1 version=$2 address=$RELEASES/$3 listed expected
    has curl && listed=$(fetch "$RELEASES/$4") || exit 1
    # A list names its archives, and a lone digest may not.
    expected=$(grep -F "${address##*/}" <<<"$listed" || echo "$listed")
    scratch=$(mktemp -d)
    trap 'rm -rf "$scratch"' EXIT
    say "Downloading $program $version from $address"
    fetch --output "$scratch/archive" "$address" || exit 1
    if [ "$(sha256_of "$scratch/archive")" != "${expected:0:64}" ]; then
        say "That download has the wrong SHA-256, so it is not used"
        exit 1
    fi
    tar -xzf "$scratch/archive" -C "$scratch" || exit 1
    mkdir -p "$CACHE/tools/bin"
    find "$scratch" -type f -name "$program" -exec install -m 755 {} "$CACHE/tools/bin/" \;
    hash -r
    is_installed "$program" "$version"
)

# from_conda PROGRAM VERSION: micromamba checks the package's SHA-256.
from_conda() {
    has micromamba || return 1
    say "Installing $1 $2 from conda-forge"
    micromamba create --quiet --yes --prefix "$CACHE/conda-$1" --override-channels -c conda-forge "$1=$2" >/dev/null 2>&1 || return 1
    mkdir -p "$CACHE/tools/bin"
    ln -sf "$CACHE/conda-$1/bin/$1" "$CACHE/tools/bin/$1"
    hash -r
    is_installed "$1" "$2"
}

# from_source CRATE VERSION CARGO_OPTION...
from_source() {
    say "Compiling $1 $2 into $CACHE, as no prebuilt one could be had (once; a few minutes)"
    # In a build folder of its own, so that it waits for no other build.
    env -u CARGO_BUILD_BUILD_DIR CARGO_PROFILE_DEV_DEBUG=false \
        cargo install --quiet --debug --force --root "$CACHE/tools" "$1" --version "$2" "${@:3}"
    hash -r
}

need_bindgen() {
    local version archive
    version=$(sed -n '/^name = "wasm-bindgen"$/{n;s/version = "\(.*\)"/\1/p;}' Cargo.lock)
    archive=wasm-bindgen/wasm-bindgen/releases/download/$version/wasm-bindgen-$version-$(platform musl).tar.gz
    is_installed wasm-bindgen "$version" ||
        from_release wasm-bindgen "$version" "$archive" "$archive.sha256sum" ||
        from_source wasm-bindgen-cli "$version" --bin wasm-bindgen --no-default-features
    hash -r
}

need_trunk() {
    local version=0.21.14 archive
    archive=trunk-rs/trunk/releases/download/v$version/trunk-$(platform gnu).tar.gz
    is_installed trunk "$version" ||
        from_conda trunk "$version" ||
        from_release trunk "$version" "$archive" "$archive.sha256" ||
        from_source trunk "$version" --locked
    hash -r
}

need_actionlint() {
    local version=1.7.12 stem system
    stem=rhysd/actionlint/releases/download/v$version/actionlint_$version
    system=$(uname -sm | tr 'A-Z ' 'a-z_' | sed 's/x86_64/amd64/; s/aarch64/arm64/')
    is_at_least actionlint "$version" ||
        from_conda actionlint "$version" ||
        from_release actionlint "$version" "${stem}_$system.tar.gz" "${stem}_checksums.txt" ||
        fail "Install actionlint $version or later: https://github.com/rhysd/actionlint"
}
