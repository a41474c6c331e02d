# Trunk's pre-build hook: compiles the engine into target/site/PROFILE/, twice for a release.
# `engine` is the whole of it; `lean` leaves out what the page's first view never asks.
set -euo pipefail
source "$(dirname "${BASH_SOURCE[0]}")/setup.sh"

out=target/site/$TRUNK_PROFILE
compiled=${CARGO_TARGET_DIR:-target}/$WASM/$TRUNK_PROFILE/fages_wasm.wasm
if [ -n "${FAGES_REUSE_ENGINE:-}" ] && [ -f "$out/engine.stamp" ]; then exit 0; fi

# build NAME CARGO-ARGUMENTS...
build() {
  local name=$1 stamp
  shift
  cargo build --target "$WASM" -p fages-wasm "$@"
  stamp=$(cksum <"$compiled")
  if [ "$stamp" = "$(cat "$out/$name.stamp" 2>/dev/null)" ]; then return; fi
  wasm-bindgen --target web --no-typescript --out-name "$name" --out-dir "$out" "$compiled"
  if [ "$TRUNK_PROFILE" = release ]; then
    wasm-opt -O3 --strip-debug --strip-producers --enable-bulk-memory --enable-nontrapping-float-to-int \
      "$out/${name}_bg.wasm" -o "$out/${name}_bg.wasm"
  fi
  echo "$stamp" >"$out/$name.stamp"
}

# Cargo gives both builds one file name and would redo each in turn, so skip them while no source
# has changed.
sources=$({ rustc --version; find Cargo.toml Cargo.lock crates scripts/lib/build-engine.sh -type f -exec cksum {} + | sort; } | cksum)
if [ "$sources" = "$(cat "$out/sources.stamp" 2>/dev/null)" ]; then exit 0; fi
rm -f "$out/sources.stamp"
if [ "$TRUNK_PROFILE" = release ]; then
  build lean --release --no-default-features
  build engine --release
else
  build engine
fi
echo "$sources" >"$out/sources.stamp"
