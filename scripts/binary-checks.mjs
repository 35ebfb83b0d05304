// What a released binary must be like, read from its bytes.

const GLIBC_FLOOR = [2, 17];
// The size of the load command that codesign adds.
const SIGNATURE_COMMAND = 16;
const SEGMENT_64 = 0x19;

/** The versions of glibc that an ELF file names, which are later than the floor. */
function lateGlibcVersions(bytes) {
  const names = new Set(bytes.toString('latin1').match(/GLIBC_\d+\.\d+/g));
  return [...names].filter((name) => {
    const [major, minor] = name.slice('GLIBC_'.length).split('.').map(Number);
    return major > GLIBC_FLOOR[0] || minor > GLIBC_FLOOR[1];
  });
}

/** The bytes between a Mach-O file's load commands and its first section. The layout is that of <mach-o/loader.h>. */
export function headerRoom(bytes) {
  const header = { size: 32, commandCount: 16 };
  const segment = { size: 72, sectionCount: 64 };
  const section = { size: 80, fileOffset: 48 };
  let at = header.size;
  let first = Infinity;
  for (let left = bytes.readUInt32LE(header.commandCount); left > 0; left--) {
    const sections =
      bytes.readUInt32LE(at) === SEGMENT_64 ? bytes.readUInt32LE(at + segment.sectionCount) : 0;
    for (let i = 0; i < sections; i++)
      first = Math.min(
        first,
        bytes.readUInt32LE(at + segment.size + i * section.size + section.fileOffset) || Infinity,
      );
    at += bytes.readUInt32LE(at + 4);
  }
  return first - at;
}

/** @param file - Its path under prebuilds/. */
export function problemsOf(file, bytes) {
  if (bytes.toString('latin1', 0, 4) === '\x7fELF')
    return lateGlibcVersions(bytes).map((name) => `${file} needs ${name}`);
  const isMachO = bytes.length > 32 && bytes.readUInt32LE(0) === 0xfeedfacf;
  return isMachO && headerRoom(bytes) < SIGNATURE_COMMAND ? [`${file} has no room for a signature`] : [];
}
