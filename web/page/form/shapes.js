// What each key may hold, read from the JSON Schema. The schema is the form's only source of keys.

/**
 * The forms that a value may take; it has at least one.
 * @typedef {object} Shape
 * @property {string[]} [choices]
 * @property {"text" | "number" | "file" | "amount"} [typed]
 * @property {Units[]} [units] of an amount
 * @property {Field[]} [fields]
 * @property {Shape} [items] of a list
 * @property {PartShape} [part] of a handout
 * @property {string} [pattern] an example of how it is typed
 */

/** @typedef {{textFields: Field[], kinds: Kinds}} PartShape */

/**
 * The kinds of sheet that may stand in some place.
 * @typedef {object} Kinds
 * @property {string[]} names
 * @property {Field[]} common the keys that they all have, except `kind`
 * @property {(written: string) => {name: string, fields: Field[]} | undefined} find takes any spelling of a kind
 */

/** @typedef {{key: string, description: string, isRequired: boolean, shape: Shape}} Field */

export class Shapes {
  #catalogue;

  /** @param {Catalogue} catalogue */
  constructor(catalogue) {
    this.#catalogue = catalogue;
    /** The keys at the top of a spec, except `sheets`. */
    this.top = this.#fields(catalogue.schema).filter(({ key }) => key !== "sheets");
    this.sheets = this.#kinds(this.#definition("sheet"));
  }

  /** @param {string} name */
  #definition(name) {
    return this.#catalogue.schema.definitions?.[name] ?? {};
  }

  /**
   * @param {Schema} schema
   * @returns {Kinds}
   */
  #kinds(schema) {
    const common = this.#fields(schema);
    const names = common.find(({ key }) => key === "kind")?.shape.choices ?? [];
    const cases = (schema.allOf ?? []).map((kind) => this.#definition(nameOf(kind)));
    const isFor = (/** @type {Schema} */ kind, /** @type {string} */ name) =>
      Object.values(kind.if?.patternProperties ?? {}).some(({ pattern }) =>
        new RegExp(pattern ?? "").test(name),
      );
    const find = (/** @type {string} */ written) => {
      const found = cases.find((kind) => isFor(kind, written));
      const name = found && names.find((name) => isFor(found, name));
      return name ? { name, fields: this.#fields(found.then ?? {}) } : undefined;
    };
    return { names, common: common.filter(({ key }) => key !== "kind"), find };
  }

  /**
   * @param {Schema} schema
   * @returns {Field[]}
   */
  #fields(schema) {
    return Object.entries(schema.properties ?? {}).map(([key, property]) => {
      const read = () => this.#shape(property);
      /** @type {Shape | undefined} */
      let shape;
      return {
        key,
        description: property.description ?? "",
        isRequired: property.not !== undefined,
        // Read when asked for, since a key may hold things that have that key again.
        get shape() {
          shape ??= read();
          return shape;
        },
      };
    });
  }

  /**
   * @param {Schema} schema
   * @returns {Shape}
   */
  #shape(schema) {
    if (schema.$ref) return this.#named(nameOf(schema));
    if (schema.properties) return { fields: this.#fields(schema) };
    if (schema.enum) return { choices: schema.enum.filter((choice) => typeof choice === "string") };
    if (schema.type === "number" || schema.type === "integer") return { typed: "number" };
    const forms = schema.anyOf ?? schema.allOf ?? [];
    // The schema also allows a single item in place of a list. The form shows that as a list too.
    const items = forms.find((form) => form.items)?.items;
    if (items) return { items: this.#shape(items) };
    return forms.map((form) => this.#shape(form)).reduce(mergeShapes, {});
  }

  /**
   * @param {string} name
   * @returns {Shape}
   */
  #named(name) {
    const units = this.#catalogue.units[name];
    if (units) return { typed: "amount", units: [units] };
    if (name === "text" || name === "file") return { typed: name };
    if (name === "markdown") return { typed: "text" };
    if (name === "measures") return { typed: "text", pattern: "120 x 80 mm" };
    if (name === "part") {
      const textFields = this.#fields(this.#definition("TextPart"));
      return { part: { textFields, kinds: this.#kinds(this.#definition("sheet-part")) } };
    }
    return this.#shape(this.#definition(name));
  }
}

/** @param {Schema} reference to a definition */
function nameOf(reference) {
  return reference.$ref?.split("/").at(-1) ?? "";
}

/**
 * @param {Shape} a
 * @param {Shape} b
 * @returns {Shape}
 */
function mergeShapes(a, b) {
  return { ...a, ...b, ...(a.units && b.units ? { units: [...a.units, ...b.units] } : {}) };
}

/**
 * The key whose value may stand for the whole map, as `readings: a.csv` stands for `{ file: a.csv }`.
 * @param {Shape} shape
 */
export function shortKey(shape) {
  const isSame = (/** @type {Field} */ { shape: inner }) =>
    shape.choices
      ? !shape.typed && String(inner.choices) === String(shape.choices)
      : shape.typed !== undefined && inner.typed === shape.typed;
  return shape.fields?.find(isSame)?.key;
}

/** @param {Shape} shape */
export function isRange(shape) {
  return String(shape.fields?.map(({ key }) => key)) === "from,to,step";
}
