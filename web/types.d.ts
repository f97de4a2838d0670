// What the page and the engine (src/web) say to each other.

/** A value of a spec. The engine gives every single value as text. */
type Value = null | string | boolean | Value[] | { [key: string]: Value };
type Step = string | number;
type Path = Step[];

/** Null removes what is at the path, and an index beyond a list's end adds an item. */
interface Edit {
  path: Path;
  value: Value;
}

/** Applies one of a problem's `remedies`. The path is the problem's. */
interface RemedyEdit {
  path: Path;
  remedy: Remedy;
}

/** A change that may put a problem right. src/message/remedy.rs explains each. */
type Remedy =
  | { action: "replace"; value: string }
  | { action: "remove" }
  | { action: "rename"; key: string }
  | { action: "swap-ends" }
  | { action: "set"; scope: "field" | "parent" | "file" | "sheet"; key: string; value: string };

/** What the engine tells the user, as data. `text` is the English. */
interface Message {
  id: string;
  values: Record<string, MessageValue>;
  text: string;
}

/** src/message/value.rs explains each type. */
type MessageValue =
  | { text: string }
  | { quoted: string }
  | { key: string }
  | { choice: string }
  | { term: string }
  | { number: string }
  | { amount: { number: string; unit: string } }
  | { list: { items: MessageValue[]; joined: "commas" | "semicolons" | "or" | "and" } }
  | { message: Message };

/** One that the page itself finds has only a `message`, and perhaps a `hint`. */
interface Problem {
  message: string;
  hint?: string | null;
  file?: string | null;
  line?: number | null;
  column?: number | null;
  /** Such as `sheets[2].dry-bulb.step`. */
  key?: string | null;
  messageData?: Message;
  hintData?: Message | null;
  /** The value that it is about, or that names the file that it is in. Empty if there is none. */
  path?: Path;
  remedies?: Remedy[];
}

interface NamedBlob {
  name: string;
  blob: Blob;
}

interface Requests {
  read: { text: string; edits: (Edit | RemedyEdit)[] };
  preview: View;
  point: { chart: unknown; x: number; y: number };
  download: View & { wanted: Wanted };
  identify: Record<string, never>;
  account: { key: string; flags: [key: string, value: string][] };
  asset: { path: string };
}

interface Replies {
  read: { text: string; tree: Value; refusals: Problem[] };
  preview: Preview;
  point: Partial<Air>;
  download: { file: NamedBlob };
  identify: { key?: FileKey | null; text?: string };
  account: Account;
  asset: { file: NamedBlob };
}

/** How a file was read. One that is refused may still have headings and columns. */
interface Account {
  format: string;
  headings: string[];
  columns: { quantity: string; column: number; heading: string; unit: string | null; reason: string }[];
  facts: Fact[];
  refusals: Problem[];
}

/** One without an id continues the fact before it. */
interface Fact {
  id: FactId | null;
  value: string;
}

type FactId =
  | "format"
  | "readings"
  | "times"
  | "temperatures"
  | "humidities"
  | "site"
  | "worked-for"
  | "set-aside"
  | "station"
  | "stations"
  | "time"
  | "levels"
  | "winds";

/** The keys of a spec that take a file. */
type FileKey = "readings" | "sounding" | "sites" | "logo" | "fonts" | "text";

type Wanted = "pdf" | "svg" | "booklet" | "spec" | "everything";

interface View {
  text: string;
  site: number;
  sheet: number;
  answers: boolean;
  page: number;
}

interface Preview {
  file: NamedBlob;
  title: string;
  page: number;
  pages: number;
  /** In millimetres. */
  width: number;
  height: number;
  hasAnswers: boolean;
  sites: string[];
  /** Goes back to the engine with each point; null if there is nothing to point at. */
  chart: unknown;
  warnings: Problem[];
}

interface Air {
  point: Record<string, string>;
  properties: [name: string, value: string][];
}

/** The parts of JSON Schema that the form reads. */
interface Schema {
  $ref?: string;
  allOf?: Schema[];
  anyOf?: Schema[];
  definitions?: Record<string, Schema>;
  description?: string;
  enum?: unknown[];
  if?: Schema;
  items?: Schema;
  not?: Schema;
  pattern?: string;
  patternProperties?: Record<string, Schema>;
  properties?: Record<string, Schema>;
  then?: Schema;
  type?: string | string[];
}

interface Units {
  symbols: string[];
  si: string;
  ip: string;
}

interface Catalogue {
  assets: string[];
  starters: Record<string, Value>;
  opening: { text: string; tree: Value };
  schema: Schema;
  /** By the name of a quantity's schema. */
  units: Record<string, Units>;
  /** By code: what a spec may call it, and the units that it writes in its own way. */
  languages: Record<string, { names: string[]; symbols: Record<string, string> }>;
}

/** site.json. A static site has `engine`; without it the server is the engine. */
interface Site {
  engine?: { path: string; glue: string; size: number };
  version?: string;
  files?: string[];
}
