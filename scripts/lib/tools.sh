# Sourced by the scripts. Each `need_*` function installs what is missing and says so.
# Tools go into a cache outside the checkout; system packages are only ever added.

cd "$(dirname "${BASH_SOURCE[0]}")/../.."
CACHE="${FEWFOLIO_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/fewfolio}"
export PATH="$CACHE/tools/bin:$PWD/node_modules/.bin:$PATH:$HOME/.cargo/bin"
TRUNK_VERSION=0.21.14
WASM=wasm32-unknown-unknown
# Set by need_wasm: what to run a wasm build under.
WASM_ENV=(env)

say() { echo "==> $*" >&2; }
fail() { echo "error: $*" >&2; exit 1; }
has() { command -v "$1" >/dev/null; }

# apt_install ADVICE PACKAGE...
apt_install() {
    local advice=$1 sudo=(env)
    shift
    has apt-get || fail "$advice"
    [ "$(id -u)" = 0 ] || sudo=(sudo env)
    say "Installing $* with apt"
    "${sudo[@]}" apt-get update -qq >&2 || true
    "${sudo[@]}" DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-remove --no-install-recommends "$@" >&2 || fail "$advice"
}

need_rust() {
    has cc || apt_install "Install a C compiler, which Rust links with." gcc libc6-dev
    has cargo || apt_install "Install Rust 1.93 or later from https://rustup.rs." rustc-web cargo-web
}

need_node() {
    has npm || apt_install "Install Node.js 20 or later." nodejs npm
    if ! cmp -s package-lock.json node_modules/.installed-lock; then
        say "Installing wasm-opt, the linters and the browser drivers with npm"
        npm ci --no-audit --no-fund >&2
        cp package-lock.json node_modules/.installed-lock
    fi
}

# Debian's compiler has no prebuilt wasm library, but it can build one.
use_debian_wasm() {
    local advice="Install rustup, then run: rustup target add $WASM"
    dpkg -s rustc-web cargo-web rust-web-src rust-web-llvm rust-web-clippy >/dev/null 2>&1 ||
        apt_install "$advice" rustc-web cargo-web rust-web-src rust-web-llvm rust-web-clippy
    [ -e /usr/bin/rust-lld ] || apt_install "$advice" "$(basename "$(readlink /usr/bin/rust-lld)")"
    WASM_ENV=(env "PATH=$CACHE/tools/bin:$PWD/node_modules/.bin:/usr/bin:$PATH" RUSTC_BOOTSTRAP=1 CARGO_UNSTABLE_BUILD_STD=std,panic_abort)
}

need_wasm() {
    need_rust
    if [ -n "${FEWFOLIO_DEBIAN_RUST:-}" ]; then
        use_debian_wasm
    elif [ ! -d "$(rustc --print sysroot)/lib/rustlib/$WASM" ]; then
        say "Adding Rust's wasm target"
        if ! { has rustup && rustup target add "$WASM"; }; then
            say "rustup cannot add it, so Debian's compiler builds the wasm"
            use_debian_wasm
        fi
    fi
}

need_trunk() {
    local bindgen
    bindgen=$(sed -n '/^name = "wasm-bindgen"$/{n;s/version = "\(.*\)"/\1/p;}' Cargo.lock)
    if [ "$(wasm-bindgen --version 2>/dev/null)" != "wasm-bindgen $bindgen" ]; then
        say "Building wasm-bindgen $bindgen into $CACHE (once; a few minutes)"
        cargo install --quiet --debug --force --root "$CACHE/tools" wasm-bindgen-cli --version "$bindgen" --bin wasm-bindgen
    fi
    if [ "$(trunk --version 2>/dev/null)" != "trunk $TRUNK_VERSION" ]; then
        say "Building Trunk $TRUNK_VERSION into $CACHE (once; a few minutes)"
        cargo install --quiet --debug --force --locked --root "$CACHE/tools" trunk --version "$TRUNK_VERSION"
    fi
}

# need_browser VARIABLE PACKAGE PROGRAM...: exports the path of the first program found.
need_browser() {
    local variable=$1 package=$2 program
    shift 2
    [ -z "${!variable:-}" ] || return 0
    for program in "$@"; do
        if has "$program"; then
            export "$variable=$(command -v "$program")"
            return
        fi
    done
    apt_install "Install $package, or set $variable to its path." "$package"
    export "$variable=$(command -v "$package")"
}

need_chromium() {
    need_browser CHROMIUM chromium chromium chromium-browser google-chrome \
        "/Applications/Chromium.app/Contents/MacOS/Chromium" "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome"
}

need_firefox() {
    need_browser FIREFOX firefox-esr firefox-esr firefox "/Applications/Firefox.app/Contents/MacOS/firefox"
}

need_python() {
    PYTHON="$CACHE/python/bin/python"
    if ! cmp -s benches/requirements.txt "$CACHE/python/installed"; then
        python3 -c 'import ensurepip' 2>/dev/null || apt_install "Install Python 3 with venv." python3 python3-venv
        say "Installing the Python peer from PyPI into $CACHE"
        python3 -m venv "$CACHE/python"
        "$PYTHON" -m pip install --quiet -r benches/requirements.txt >&2
        cp benches/requirements.txt "$CACHE/python/installed"
    fi
}
