# Sourced by the scripts. Each `need_*` function installs what is missing and says so.
# Tools go into a cache outside the checkout; system packages are only ever added.

cd "$(dirname "${BASH_SOURCE[0]}")/../.."
CACHE="${FEWFOLIO_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/fewfolio}"
export PATH="$CACHE/tools/bin:$PWD/node_modules/.bin:$PATH:$HOME/.cargo/bin"
RUST_VERSION=$(sed -n 's/^rust-version = "\(.*\)"/\1/p' Cargo.toml)
NODE_VERSION=20
WASM=wasm32-unknown-unknown
# Set by need_wasm: what to run a wasm build under.
WASM_ENV=(env)

say() { echo "==> $*" >&2; }
fail() { echo "error: $*" >&2; exit 1; }
has() { command -v "$1" >/dev/null; }
has_real_data() { [ -f ../shared/reference/expected.json ]; }
source scripts/lib/prebuilt.sh

# meanwhile COMMAND...: starts it in the background. `wait_for_all` fails if it does, and it is stopped if the script ends first.
meanwhile() {
    # A process group of its own takes its children with it.
    set -m
    "$@" </dev/null &
    set +m
    BACKGROUND="${BACKGROUND:-} $!"
    trap 'for job in $BACKGROUND; do kill -- "-$job" 2>/dev/null || true; done' EXIT
}

wait_for_all() {
    local job
    for job in $BACKGROUND; do wait "$job"; done
    BACKGROUND=
}

# apt_install ADVICE PACKAGE...
apt_install() {
    local advice=$1 sudo=(env)
    shift
    has apt-get || fail "$advice"
    [ "$(id -u)" = 0 ] || sudo=(sudo env)
    say "Installing $* with apt"
    [ -n "${APT_IS_UPDATED:-}" ] || "${sudo[@]}" apt-get update -qq >&2 || true
    APT_IS_UPDATED=1
    "${sudo[@]}" DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-remove --no-install-recommends "$@" >&2 || fail "$advice"
}

# version_of PROGRAM: the first version number that it prints, or nothing.
version_of() { "$1" --version 2>/dev/null | grep -oE '[0-9]+\.[0-9]+[0-9.]*' | head -n 1 || true; }

# is_at_least PROGRAM VERSION
is_at_least() {
    local found
    found=$(version_of "$1")
    [ -n "$found" ] && [ "$(printf '%s\n' "$2" "$found" | sort -t. -k1,1n -k2,2n -k3,3n | head -n 1)" = "$2" ]
}

rust_advice() {
    if has rustup; then echo "Run: rustup update stable && rustup override set stable"; else echo "Install it from https://rustup.rs, and open a new terminal."; fi
}
NODE_ADVICE="Install it from https://nodejs.org, or with nvm run: nvm install --lts"

# refuse_old NAME PROGRAM VERSION ADVICE. A program that is missing is left for need_* to install.
refuse_old() {
    if has "$2" && ! is_at_least "$2" "$3"; then
        fail "Fewfolio needs $1 $3 or later, but $(command -v "$2") is version $(version_of "$2" | grep . || echo unknown). $4"
    fi
}

check_rust() { refuse_old Rust rustc "$RUST_VERSION" "$(rust_advice)"; }
check_node() { refuse_old Node.js node "$NODE_VERSION" "$NODE_ADVICE"; }

need_rust() {
    check_rust
    has cc || apt_install "Install a C compiler, which Rust links with." gcc libc6-dev
    has cargo || apt_install "Fewfolio needs Rust $RUST_VERSION or later. $(rust_advice)" rustc-web cargo-web
    check_rust
}

need_node() {
    check_node
    has npm || apt_install "Fewfolio needs Node.js $NODE_VERSION or later, with npm. $NODE_ADVICE" nodejs npm
    check_node
}

# What the build takes from npm: wasm-opt, esbuild, and the page's libraries.
need_build_packages() {
    need_node
    has xz || apt_install "Install xz (on macOS, brew install xz)." xz-utils
    if ! cmp -s package-lock.json node_modules/.build-lock; then
        say "Installing the build's tools and the page's libraries with npm"
        npm ci --omit=dev --no-audit --no-fund >&2
        cp package-lock.json node_modules/.build-lock
    fi
}

need_test_packages() {
    need_node
    if ! cmp -s package-lock.json node_modules/.test-lock; then
        say "Installing the linters and the browser drivers with npm"
        npm ci --include=dev --no-audit --no-fund >&2
        tee node_modules/.{build,test}-lock <package-lock.json >/dev/null
    fi
}

# Debian's compiler has no prebuilt wasm library, but it can build one.
use_debian_wasm() {
    local advice="Install rustup, then run: rustup target add $WASM"
    dpkg -s rustc-web cargo-web rust-web-src rust-web-llvm rust-web-clippy >/dev/null 2>&1 ||
        apt_install "$advice" rustc-web cargo-web rust-web-src rust-web-llvm rust-web-clippy
    [ -e /usr/bin/rust-lld ] || apt_install "$advice" "$(basename "$(readlink /usr/bin/rust-lld)")"
    refuse_old Rust /usr/bin/rustc "$RUST_VERSION" "$advice"
    WASM_ENV=(env "PATH=$CACHE/tools/bin:$PWD/node_modules/.bin:/usr/bin:$PATH" RUSTC_BOOTSTRAP=1 CARGO_UNSTABLE_BUILD_STD=std,panic_abort)
}

need_wasm() {
    need_rust
    # Panic messages would otherwise publish the builder's home folder.
    export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS="--remap-path-prefix=${CARGO_HOME:-$HOME/.cargo}/registry/src=crates"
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
    export "$variable=$(command -v "$1")"
}

CHROMIUMS=(chromium chromium-browser google-chrome
    "/Applications/Chromium.app/Contents/MacOS/Chromium" "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome")

need_chromium() { need_browser CHROMIUM chromium "${CHROMIUMS[@]}"; }

# The same engine with no window around it, which spares a third of a test's work.
need_headless_chromium() { need_browser CHROMIUM chromium-headless-shell chromium-headless-shell "${CHROMIUMS[@]}"; }

need_firefox() {
    need_browser FIREFOX firefox-esr firefox-esr firefox "/Applications/Firefox.app/Contents/MacOS/firefox"
}

# WebKit's driver is made for Linux alone. Elsewhere $WEBKIT_DRIVER stays empty, and its test is listed as skipped.
need_webkit() {
    [ "$(uname -s)" = Linux ] || return 0
    has Xvfb || apt_install "Install Xvfb." xvfb
    need_browser WEBKIT_DRIVER webkit2gtk-driver WebKitWebDriver
}

need_python() {
    local requirements=${1:-benches/requirements.txt}
    local installed="$CACHE/python/installed-${requirements%%/*}"
    export PYTHON="$CACHE/python/bin/python"
    if ! cmp -s "$requirements" "$installed"; then
        python3 -c 'import ensurepip' 2>/dev/null || apt_install "Install Python 3 with venv." python3 python3-venv
        say "Installing $requirements from PyPI into $CACHE"
        python3 -m venv "$CACHE/python"
        "$PYTHON" -m pip install --quiet -r "$requirements" >&2
        cp "$requirements" "$installed"
    fi
}
