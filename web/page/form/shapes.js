// What each key may hold, read from the JSON Schema. The form knows the keys from nowhere else.

/**
 * The forms that a value may take; it has at least one.
 * @typedef {object} Shape
 * @property {string[]} [choices]
 * @property {"text" | "number" | "file" | "amount"} [typed]
 * @property {Units[]} [units] of an amount
 * @property {Field[]} [fields]
 * @property {Shape} [items] of a list
 */

/** @typedef {{key: string, description: string, isRequired: boolean, shape: Shape}} Field */

export class Shapes {
  #catalogue;
  #sheet;

  /** @param {Catalogue} catalogue */
  constructor(catalogue) {
    this.#catalogue = catalogue;
    this.#sheet = catalogue.schema.definitions?.sheet ?? {};
    const common = this.#fields(this.#sheet);
    /** The keys at the top of a spec, but for `sheets`. */
    this.top = this.#fields(catalogue.schema).filter(({ key }) => key !== "sheets");
    /** The keys that every sheet has, but for `kind`. */
    this.common = common.filter(({ key }) => key !== "kind");
    this.kinds = common.find(({ key }) => key === "kind")?.shape.choices ?? [];
  }

  /**
   * A kind's proper name and its own keys, however it was spelt.
   * @param {string} written
   */
  kind(written) {
    const isFor = (/** @type {Schema} */ kind, /** @type {string} */ name) =>
      Object.values(kind.if?.patternProperties ?? {}).some(({ pattern }) =>
        new RegExp(pattern ?? "").test(name),
      );
    const found = this.#sheet.allOf?.find((kind) => isFor(kind, written));
    const name = found && this.kinds.find((name) => isFor(found, name));
    return name ? { name, fields: this.#fields(found.then ?? {}) } : undefined;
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
    if (schema.$ref) return this.#named(schema.$ref.split("/").at(-1) ?? "");
    if (schema.properties) return { fields: this.#fields(schema) };
    if (schema.enum) return { choices: schema.enum.filter((choice) => typeof choice === "string") };
    if (schema.type === "number" || schema.type === "integer") return { typed: "number" };
    const forms = schema.anyOf ?? schema.allOf ?? [];
    // Beside a list stands its lone item, which is no form of its own.
    const items = forms.find((form) => form.items)?.items;
    if (items) return { items: this.#shape(items) };
    return forms.map((form) => this.#shape(form)).reduce(either, {});
  }

  /**
   * @param {string} name
   * @returns {Shape}
   */
  #named(name) {
    const units = this.#catalogue.units[name];
    if (units) return { typed: "amount", units: [units] };
    if (name === "text" || name === "file") return { typed: name };
    return this.#shape(this.#catalogue.schema.definitions?.[name] ?? {});
  }
}

/**
 * @param {Shape} a
 * @param {Shape} b
 * @returns {Shape}
 */
function either(a, b) {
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
