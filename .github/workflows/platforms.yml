# Builds from source on each real platform, and runs the cross-built binaries there and in Electron.
# The published test data is not in the repository, so the tests that need it are skipped here.
name: platforms
on: [push, pull_request]
permissions:
  contents: read
env:
  GEOSHIFT_SKIP_MISSING: 1

jobs:
  prebuild:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v6
        with: { node-version: 20 }
      - uses: mamba-org/setup-micromamba@v2
      - run: npm ci --ignore-scripts && npm run build:js
      - run: node scripts/install-tools.mjs zig emscripten binaryen
      - run: npm run release
      - uses: actions/upload-artifact@v5
        with:
          name: built
          path: |
            dist
            prebuilds
      - uses: actions/upload-artifact@v5
        with: { name: release, path: out/release/*.tgz, if-no-files-found: error }

  source:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-24.04, ubuntu-24.04-arm, windows-2022, macos-15, macos-15-intel]
        node: [20, 22, 24]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v6
        with: { node-version: '${{ matrix.node }}' }
      - run: npm ci
      - run: npm test

  prebuilt:
    needs: prebuild
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-24.04, ubuntu-24.04-arm, windows-2022, windows-11-arm, macos-15, macos-15-intel]
    runs-on: ${{ matrix.os }}
    defaults:
      run: { shell: bash }
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v6
        with: { node-version: 22 }
      - uses: actions/download-artifact@v6
        with: { name: built }
      - run: npm ci --omit=dev --ignore-scripts
      - run: node test/conformance/run.mjs
      - name: As WebAssembly
        run: node test/conformance/run.mjs
        env: { GEOSHIFT_SIMD: wasm }
      - name: In Electron
        run: npx --yes electron@41 test/conformance/run.mjs
        env: { ELECTRON_RUN_AS_NODE: 1 }
      - name: On musl
        if: runner.os == 'Linux'
        run: docker run --rm -v "$PWD:/geoshift" -w /geoshift node:20-alpine node test/conformance/run.mjs
