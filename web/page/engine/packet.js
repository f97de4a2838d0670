// The format of what the page and the engine send each other. src/web/packet.rs is the other end.
// A packet has three parts: the length of its head in four bytes, little-endian; the head, which is JSON; and
// the files that the head lists.

import { EngineError } from "./engine-error.js";

/**
 * @param {object} request
 * @param {NamedBlob[]} files
 */
export function encode(request, files) {
  const listed = files.map(({ name, blob }) => ({ name, size: blob.size }));
  const head = new TextEncoder().encode(JSON.stringify({ ...request, files: listed }));
  const length = new DataView(new ArrayBuffer(4));
  length.setUint32(0, head.length, true);
  return new Blob([length, head, ...files.map(({ blob }) => blob)]);
}

/**
 * A reply's file becomes its `file`, and its `errors` are thrown.
 * @param {Uint8Array<ArrayBuffer>} packet
 */
export function decode(packet) {
  const end = 4 + new DataView(packet.buffer, packet.byteOffset).getUint32(0, true);
  const { files, errors, ...reply } = JSON.parse(new TextDecoder().decode(packet.subarray(4, end)));
  if (errors) throw new EngineError(errors);
  if (files) reply.file = { name: files[0].name, blob: new Blob([packet.subarray(end)]) };
  return reply;
}
