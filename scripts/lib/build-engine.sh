# Trunk's pre-build hook: compiles the engine into target/site/PROFILE/, twice for a release.
# `engine` is the whole of it, built for speed. `lean` is what the page's first view asks of it,
# built for size.
set -euo pipefail
source "$(dirname "${BASH_SOURCE[0]}")/setup.sh"

out=target/site/$TRUNK_PROFILE
if [ -n "${FAGES_REUSE_ENGINE:-}" ] && [ -f "$out/engine.stamp" ]; then exit 0; fi

# build NAME CARGO-PROFILE WASM-OPT-LEVEL [CARGO-ARGUMENTS...]
build() {
  local name=$1 profile=$2 level=$3 compiled stamp
  shift 3
  cargo build --target "$WASM" -p fages-wasm --profile "$profile" "$@"
  compiled=${CARGO_TARGET_DIR:-target}/$WASM/${profile/dev/debug}/fages_wasm.wasm
  stamp=$(cksum <"$compiled")
  if [ "$stamp" = "$(cat "$out/$name.stamp" 2>/dev/null)" ]; then return; fi
  rm -f "$out/$name.stamp"
  wasm-bindgen --target web --no-typescript --out-name "$name" --out-dir "$out" "$compiled"
  if [ -n "$level" ]; then bash scripts/lib/optimise-wasm.sh "$level" "$out/${name}_bg.wasm"; fi
  echo "$stamp" >"$out/$name.stamp"
}

if [ "$TRUNK_PROFILE" = release ]; then
  build engine release -O3
  if [ "${1:-}" != full ]; then build lean page -Oz --no-default-features; fi
else
  build engine dev ""
fi
