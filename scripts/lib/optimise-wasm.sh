# optimise-wasm.sh LEVEL FILE: runs binaryen's wasm-opt on FILE, in place.
# Functions that are named alike look alike, so side by side they compress better.
exec "$(dirname "${BASH_SOURCE[0]}")/../../node_modules/.bin/wasm-opt" "$1" --reorder-functions-by-name \
  --strip-debug --strip-producers --enable-bulk-memory --enable-nontrapping-float-to-int "$2" -o "$2"
