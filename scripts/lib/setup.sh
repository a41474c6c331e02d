# Finds or installs the tools that the scripts need. Source it; each need_* is safe to call twice.
# Tools live in a cache outside the checkout, so that a fresh clone reuses them.

TRUNK_VERSION=0.21.14
# The wasm-bindgen crate in Cargo.toml must have the same version.
BINDGEN_VERSION=0.2.130
CLINGO_VERSION=5.8.1
CLYNGOR_VERSION=1.0.0
CLINGRAPH_VERSION=1.2.6
WASM=wasm32-unknown-unknown

ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
CACHE=${FAGES_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/fages}
mkdir -p "$CACHE/bin"
export PATH="$CACHE/bin:$ROOT/node_modules/.bin:$PATH"
cd "$ROOT"

say() { printf 'fages: %s\n' "$*" >&2; }
fail() { say "$*"; exit 1; }
have() { command -v "$1" >/dev/null 2>&1; }
# Other systems have apt too, but not all of Debian's packages.
on_debian() { grep -qs '^ID=debian$' /etc/os-release; }

as_root() {
  if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

apt_install() {
  have apt-get || fail "please install these with your package manager, then run this again: $*"
  say "installing with apt, as root: $*"
  as_root apt-get update -qq >&2
  as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@" >&2
}

has_wasm_target() {
  have rustc && compgen -G "$(rustc --print sysroot)/lib/rustlib/$WASM/lib/libstd-*.rlib" >/dev/null
}

# Debian's Rust ships the library source but no wasm build of it, so build that once.
build_wasm_std() {
  say "building the standard library for $WASM (about a minute)"
  local crate="$CACHE/wasm-std" lib
  lib="$(rustc --print sysroot)/lib/rustlib/$WASM/lib"
  mkdir -p "$crate/src"
  printf '[package]\nname = "empty"\nedition = "2021"\n[lib]\ncrate-type = ["cdylib"]\n[workspace]\n' >"$crate/Cargo.toml"
  : >"$crate/src/lib.rs"
  (cd "$crate" && RUSTC_BOOTSTRAP=1 RUSTFLAGS="-Zforce-unstable-if-unmarked -Cembed-bitcode=yes" \
    CARGO_PROFILE_RELEASE_PANIC=abort CARGO_TARGET_DIR=target \
    cargo build --quiet --release -Zbuild-std=std,panic_abort --target "$WASM")
  as_root mkdir -p "$lib"
  as_root cp "$crate/target/$WASM"/release/deps/lib*.{rlib,rmeta} "$lib/"
}

# Links, not /usr/bin itself, go ahead on PATH, so that the user's Node and Python stay theirs.
use_debian_rust() {
  [ -x /usr/bin/cargo-clippy ] && [ -d /usr/lib/rustlib/src ] && have wasm-ld-22 ||
    apt_install rustc-web cargo-web rust-web-src rust-web-clippy rustfmt-web lld-22 gcc libc6-dev
  mkdir -p "$CACHE/debian-rust"
  local tool
  for tool in cargo rustc rustdoc rustfmt cargo-fmt cargo-clippy clippy-driver; do
    ln -sf "/usr/bin/$tool" "$CACHE/debian-rust/$tool"
  done
  # rustc links wasm with rust-lld, which Debian's package leaves out.
  ln -sf /usr/bin/lld-22 "$CACHE/debian-rust/rust-lld"
  # Cargo prefers rustup's clippy and rustfmt unless their folder has a later place on PATH.
  export PATH="$CACHE/debian-rust:$PATH:${CARGO_HOME:-$HOME/.cargo}/bin"
  hash -r
  has_wasm_target || build_wasm_std
}

need_rust() {
  has_wasm_target && return
  if [ ! -d "$CACHE/debian-rust" ] && have rustup; then
    say "adding the $WASM target with rustup"
    rustup target add "$WASM" >&2 && return
    say "rustup could not add it"
  fi
  on_debian && grep -qs '^VERSION_ID="12"$' /etc/os-release || fail "Rust with the $WASM target is needed: see https://rustup.rs"
  [ -d "$CACHE/debian-rust" ] || say "using Debian's Rust"
  use_debian_rust
}

# cargo_tool COMMAND VERSION CARGO-INSTALL-ARGUMENTS...
cargo_tool() {
  local command=$1 version=$2
  shift 2
  if have "$command" && "$command" --version | grep -qF "$version"; then return; fi
  say "installing $command $version into $CACHE (several minutes, once)"
  CARGO_PROFILE_DEV_DEBUG=false cargo install --quiet --debug --force --root "$CACHE" --version "$version" "$@"
  hash -r
}

need_wasm_tools() {
  need_rust
  cargo_tool wasm-bindgen "$BINDGEN_VERSION" wasm-bindgen-cli --bin wasm-bindgen
  cargo_tool trunk "$TRUNK_VERSION" --locked trunk
}

need_node_modules() {
  have npm || fail "Node.js 20 or later is needed: see https://nodejs.org"
  cmp -s package-lock.json node_modules/.installed-lock && return
  say "installing npm packages into node_modules/"
  npm ci --no-audit --no-fund --loglevel=error >&2
  cp package-lock.json node_modules/.installed-lock
}

need_python() {
  have python3 && python3 -c 'import ensurepip' 2>/dev/null || apt_install python3 python3-venv
}

# Sets FAGES_PYTHON to a Python that has clingo, the oracle of the tests.
need_clingo() {
  export FAGES_PYTHON="$CACHE/clingo-$CLINGO_VERSION/bin/python"
  "$FAGES_PYTHON" -c 'import clingo' 2>/dev/null && return
  need_python
  say "installing clingo $CLINGO_VERSION from PyPI into $CACHE"
  python3 -m venv "$CACHE/clingo-$CLINGO_VERSION"
  "$FAGES_PYTHON" -m pip install --quiet "clingo==$CLINGO_VERSION" >&2
}

# Adds clingraph, the oracle of drawings, to that Python.
need_clingraph() {
  need_clingo
  "$FAGES_PYTHON" -m pip show clingraph 2>/dev/null | grep -x "Version: $CLINGRAPH_VERSION" >/dev/null && return
  say "installing clingraph $CLINGRAPH_VERSION from PyPI into $CACHE"
  "$FAGES_PYTHON" -m pip install --quiet "clingraph==$CLINGRAPH_VERSION" >&2
}

# Adds clyngor to FAGES_PYTHON. The tests let it drive the command in place of clingo.
need_clyngor() {
  need_clingo
  "$FAGES_PYTHON" -c 'import clyngor' 2>/dev/null && return
  say "installing clyngor $CLYNGOR_VERSION from PyPI into $CACHE"
  "$FAGES_PYTHON" -m pip install --quiet "clyngor==$CLYNGOR_VERSION" "clingo==$CLINGO_VERSION" >&2
}

# Sets FAGES_CHROMIUM where the system has one; otherwise Playwright uses its own.
need_chromium() {
  [ -n "${FAGES_CHROMIUM:-}" ] && return
  # The shell starts no browser window for each test, so it is much quicker.
  if ! have chromium-headless-shell && on_debian; then apt_install chromium-headless-shell fonts-dejavu-core; fi
  if have chromium-headless-shell || have chromium; then
    FAGES_CHROMIUM=$(command -v chromium-headless-shell || command -v chromium)
    export FAGES_CHROMIUM
  else
    say "installing Playwright's Chromium"
    playwright install chromium >&2
  fi
}

# Sets FAGES_FIREFOX and FAGES_WEBKIT on Debian. Elsewhere the tests skip a browser that is not named so.
need_firefox_and_webkit() {
  on_debian || return 0
  have firefox-esr && have WebKitWebDriver && have xvfb-run && have xauth && have dbus-launch ||
    apt_install firefox-esr webkit2gtk-driver xvfb xauth dbus-x11
  FAGES_FIREFOX=${FAGES_FIREFOX:-$(command -v firefox-esr)}
  FAGES_WEBKIT=${FAGES_WEBKIT:-$(compgen -G '/usr/lib/*/webkit2gtk-4.1/MiniBrowser')} || fail "WebKitGTK has no MiniBrowser"
  export FAGES_FIREFOX FAGES_WEBKIT
}

# Sets FAGES_GRINGO_EXAMPLES on Debian, whose gringo package has clingo's example programs.
need_gringo_examples() {
  on_debian && [ -z "${FAGES_GRINGO_EXAMPLES:-}" ] || return 0
  export FAGES_GRINGO_EXAMPLES=/usr/share/doc/gringo
  [ -d "$FAGES_GRINGO_EXAMPLES/examples" ] || apt_install gringo
}

# The tests hand our exports to minisat and pdflatex.
need_outside_checkers() {
  if have apt-get; then
    have minisat || apt_install minisat
    have unzip || apt_install unzip
    have pdflatex || apt_install texlive-latex-base
  elif have brew; then
    have minisat || { say "installing minisat with Homebrew" && brew install minisat >&2; }
    have pdflatex || { say "installing texlive with Homebrew" && brew install texlive >&2; }
  fi
  have minisat && have pdflatex || fail "the tests need minisat and pdflatex; please install them"
}
