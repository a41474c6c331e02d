# Trunk's pre-build hook: compiles the worker's engine into target/site/PROFILE/.
set -euo pipefail
source "$(dirname "${BASH_SOURCE[0]}")/setup.sh"

out=target/site/$TRUNK_PROFILE
compiled=${CARGO_TARGET_DIR:-target}/$WASM/$TRUNK_PROFILE/fages_wasm.wasm
if [ -n "${FAGES_REUSE_ENGINE:-}" ] && [ -f "$out/done" ]; then exit 0; fi

profile=dev
if [ "$TRUNK_PROFILE" = release ]; then profile=release; fi
cargo build --profile "$profile" --target "$WASM" -p fages-wasm
stamp=$(cksum <"$compiled")
if [ "$stamp" = "$(cat "$out/done" 2>/dev/null)" ]; then exit 0; fi

wasm-bindgen --target web --no-typescript --out-name engine --out-dir "$out" "$compiled"
if [ "$profile" = release ]; then
  wasm-opt -O3 --strip-debug --strip-producers --enable-bulk-memory --enable-nontrapping-float-to-int \
    "$out/engine_bg.wasm" -o "$out/engine_bg.wasm"
fi
echo "$stamp" >"$out/done"
