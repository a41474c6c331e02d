#!/usr/bin/env bash
# Builds the npm package in pkg/. With --debug, unoptimised.
set -euo pipefail
source "$(dirname "${BASH_SOURCE[0]}")/setup.sh"

case ${1:-} in
  "") profile=engine ;;
  --debug) profile=dev ;;
  *) fail "usage: scripts/lib/build-pkg.sh [--debug]" ;;
esac
need_wasm_tools
need_node_modules
cargo build --target "$WASM" -p fages-wasm --profile "$profile"

# Made beside pkg/ and moved into place, so that a failed build leaves the last one whole.
stage=target/pkg
rm -rf "$stage"
mkdir -p "$stage"
compiled=${CARGO_TARGET_DIR:-target}/$WASM/${profile/dev/debug}/fages_wasm.wasm
wasm-bindgen --target web --no-typescript --out-name engine --out-dir "$stage" "$compiled"
cp crates/wasm/js/package.json LICENSE-* "$stage"
node scripts/lib/notices.js "$stage"
cp docs/javascript.md "$stage/README.md"
node_modules/.bin/tsc --project crates/wasm/js --outDir "$stage"
rm -rf pkg
mv "$stage" pkg
