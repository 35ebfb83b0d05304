// The binaries that a release holds: zig's name for each target, and its files under prebuilds/.
//
// node-gyp-build picks by the tags in the name. @electron/rebuild knows no tag for the C library, and would
// compile from source, so each glibc binary has a copy under a name that only Electron takes. It looks only
// if prebuildify is among the devDependencies, which is the one reason that it is there.
export const TARGETS = {
  'linux-x64': {
    triple: 'x86_64-linux-gnu.2.17',
    files: ['linux-x64/node.napi.glibc.node', 'linux-x64/electron.napi.node'],
  },
  'linux-x64-musl': { triple: 'x86_64-linux-musl', files: ['linux-x64/node.napi.musl.node'] },
  'linux-arm64': {
    triple: 'aarch64-linux-gnu.2.17',
    files: ['linux-arm64/node.napi.armv8.glibc.node', 'linux-arm64/electron.napi.armv8.node'],
  },
  'linux-arm64-musl': { triple: 'aarch64-linux-musl', files: ['linux-arm64/node.napi.armv8.musl.node'] },
  'win32-x64': { triple: 'x86_64-windows-gnu', files: ['win32-x64/node.napi.node'] },
  'win32-arm64': { triple: 'aarch64-windows-gnu', files: ['win32-arm64/node.napi.armv8.node'] },
  'darwin-arm64': { triple: 'aarch64-macos.11.0', files: ['darwin-arm64/node.napi.armv8.node'] },
  'darwin-x64': { triple: 'x86_64-macos.11.0', files: ['darwin-x64/node.napi.node'] },
};

// Without room after the load commands, codesign would write its own over the start of the code.
export const MAC_LINKING = ['-undefined', 'dynamic_lookup', '-Wl,-headerpad,0x1000'];
