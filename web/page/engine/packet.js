// A message: the length of its head in four bytes, least first; the head, which is JSON; and then the
// files that the head lists. src/web/message.rs is the other end.

/** The engine's reasons for not doing what was asked. */
export class Refusal extends Error {
  /** @param {Problem[]} problems */
  constructor(problems) {
    super(problems[0]?.message);
    this.problems = problems;
  }
}

/**
 * @param {unknown} error
 * @returns {Problem[]}
 */
export function problemsOf(error) {
  if (error instanceof Refusal) return error.problems;
  return [{ message: error instanceof Error ? error.message : String(error) }];
}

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
 * @param {Uint8Array<ArrayBuffer>} message
 */
export function decode(message) {
  const end = 4 + new DataView(message.buffer, message.byteOffset).getUint32(0, true);
  const { files, errors, ...reply } = JSON.parse(new TextDecoder().decode(message.subarray(4, end)));
  if (errors) throw new Refusal(errors);
  if (files) reply.file = { name: files[0].name, blob: new Blob([message.subarray(end)]) };
  return reply;
}
