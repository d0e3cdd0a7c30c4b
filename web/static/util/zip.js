// Writes ZIP archives, without compression.

const crcTable = Uint32Array.from({ length: 256 }, (_, value) => {
	for (let bit = 0; bit < 8; bit++) value = (value >>> 1) ^ (value & 1 ? 0xedb88320 : 0);
	return value;
});

/** @param {Uint8Array} bytes */
const crc32 = (bytes) => ~bytes.reduce((crc, byte) => (crc >>> 8) ^ crcTable[(crc ^ byte) & 0xff], -1);

/** Splits a number of 32 bits into two of 16, the lower first. @param {number} value */
const halves = (value) => [value & 0xffff, value >>> 16];

/** Returns "PK" and then numbers of 16 bits, the lower byte first. @param {...number} words */
const record = (...words) => Uint8Array.from([0x4b50, ...words].flatMap((word) => [word & 0xff, word >>> 8]));

/**
 * Returns an archive of texts.
 * @param {string[][]} files each a name in ASCII and a text
 * @param {string} type the archive's media type
 */
export function zip(files, type) {
	const [version, firstOf1980] = [20, 0x21];
	const [entries, directory] = /** @type {BlobPart[][]} */ ([[], []]);
	let offset = 0;
	for (const [name, text] of files) {
		const bytes = new TextEncoder().encode(text);
		const sums = [crc32(bytes), bytes.length, bytes.length].flatMap(halves);
		const common = [version, 0, 0, 0, firstOf1980, ...sums, name.length, 0]; // no flags, method, time or extra field
		const header = record(0x0403, ...common);
		entries.push(header, name, bytes);
		directory.push(record(0x0201, version, ...common, 0, 0, 0, 0, 0, ...halves(offset)), name);
		offset += header.length + name.length + bytes.length;
	}
	const end = record(
		0x0605,
		0,
		0,
		files.length,
		files.length,
		...[new Blob(directory).size, offset].flatMap(halves),
		0,
	);
	return new Blob([...entries, ...directory, end], { type });
}
