const isObject = (value) => typeof value === "object" && value !== null && !Array.isArray(value);
const TYPES = { object: isObject, array: Array.isArray, integer: Number.isInteger };
const fits = (schema, value) => faultsAgainst(schema, value).length === 0;
const remark = () => true;

const RULES = {
  $schema: remark,
  title: remark,
  description: remark,
  type: (type, value) => TYPES[type]?.(value) ?? typeof value === type,
  enum: (choices, value) => choices.includes(value),
  anyOf: (choices, value) => choices.some((choice) => fits(choice, value)),
  pattern: (pattern, value) => new RegExp(pattern).test(value),
  minimum: (least, value) => value >= least,
  maximum: (most, value) => value <= most,
  minLength: (least, value) => value.length >= least,
  maxLength: (most, value) => value.length <= most,
  minItems: (least, value) => value.length >= least,
  maxItems: (most, value) => value.length <= most,
  required: (names, value) => names.every((name) => name in value),
  propertyNames: (schema, value) => Object.keys(value).every((name) => fits(schema, name)),
};

/** Where a value breaks a JSON Schema. It knows the keywords that our schemas use, and throws at any other. */
export function faultsAgainst(schema, value, path = "") {
  if (typeof schema === "boolean") return schema ? [] : [path];
  const { properties = {}, additionalProperties = true, items = true, additionalItems = true, ...rules } = schema;
  if (!Object.entries(rules).every(([keyword, rule]) => RULES[keyword](rule, value))) return [path];
  const schemaOf = (name) => {
    if (!Array.isArray(value)) return properties[name] ?? additionalProperties;
    return Array.isArray(items) ? (items[name] ?? additionalItems) : items;
  };
  const children = typeof value === "object" ? Object.entries(value) : [];
  return children.flatMap(([name, child]) => faultsAgainst(schemaOf(name), child, `${path}/${name}`));
}
