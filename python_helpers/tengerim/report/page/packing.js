// Undoes packing.py.

async function decompress(base64) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

// A subject's rows of a packed table. Every value is a BigInt.
async function unpack(packed, subjectId) {
  const bytes = await decompress(new Map(packed.subjects).get(subjectId));
  const count = bytes.length / 8 / packed.columns.length;
  const value = (column, row) => {
    let bits = 0n;
    for (let byte = 7; byte >= 0; byte--) bits = (bits << 8n) | BigInt(bytes[(column * 8 + byte) * count + row]);
    return (bits >> 1n) ^ -(bits & 1n);
  };
  const cells = (row) => packed.columns.map((name, column) => [name, value(column, row)]);
  return Array.from({ length: count }, (_, row) => Object.fromEntries(cells(row)));
}
