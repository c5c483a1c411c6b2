/** The streams of an OLE compound file ([MS-CFB]). No chain of sectors may be longer than the file, so none can loop. */

const HEADER_FAT_SECTORS = 109;
const ENTRY_BYTES = 128;
const MINI_SECTOR_BYTES = 64;
/** Numbers from here on mark the end of a chain, or a sector in none. */
const FIRST_MARK = 0xffff_fffa;
const STREAM = 2;

function numbersIn(bytes: Buffer): Uint32Array {
  return Uint32Array.from({ length: bytes.length >> 2 }, (_, i) => bytes.readUInt32LE(4 * i));
}

function chained(bytes: Buffer, sectorBytes: number, table: Uint32Array, first: number): Buffer {
  const sectors: Buffer[] = [];
  for (let sector = first; sector < FIRST_MARK; sector = table[sector]) {
    if (sector >= table.length || sectors.length * sectorBytes >= bytes.length) throw new RangeError('Broken chain');
    sectors.push(bytes.subarray(sector * sectorBytes, (sector + 1) * sectorBytes));
  }
  return Buffer.concat(sectors);
}

/** Gives the stream of a name, in any letter case. Both this and the result throw a RangeError if the file is damaged. */
export function openCompoundFile(file: Buffer): (name: string) => Buffer | undefined {
  const shift = file.readUInt16LE(30);
  if (shift !== 9 && shift !== 12) throw new RangeError('Unknown sector size');
  const sectorBytes = 2 ** shift;
  const body = file.subarray(sectorBytes);
  const sector = (n: number): Buffer => body.subarray(n * sectorBytes, (n + 1) * sectorBytes);

  const fatCount = Math.min(file.readUInt32LE(44), Math.ceil(body.length / sectorBytes / (sectorBytes / 4)) + 1);
  const fatSectors = [...numbersIn(file.subarray(76, 76 + 4 * HEADER_FAT_SECTORS))];
  for (let next = file.readUInt32LE(68); fatSectors.length < fatCount && next < FIRST_MARK;) {
    const listed = sector(next);
    next = listed.readUInt32LE(sectorBytes - 4);
    fatSectors.push(...numbersIn(listed.subarray(0, -4)));
  }
  const fat = numbersIn(Buffer.concat(fatSectors.slice(0, fatCount).map(sector)));
  const stream = (first: number): Buffer => chained(body, sectorBytes, fat, first);
  const directory = stream(file.readUInt32LE(48));

  return (name) => {
    for (let at = 0; at + ENTRY_BYTES <= directory.length; at += ENTRY_BYTES) {
      const own = directory.toString('utf16le', at, at + 64).split('\0')[0];
      if (directory[at + 66] !== STREAM || own.toLowerCase() !== name.toLowerCase()) continue;
      const [first, size] = [116, 120].map((field) => directory.readUInt32LE(at + field));
      const bytes =
        size < file.readUInt32LE(56)
          ? chained(
              stream(directory.readUInt32LE(116)),
              MINI_SECTOR_BYTES,
              numbersIn(stream(file.readUInt32LE(60))),
              first,
            )
          : stream(first);
      if (bytes.length < size) throw new RangeError('Stream cut short');
      return bytes.subarray(0, size);
    }
    return undefined;
  };
}
