// Builds and updates elements. Strings only ever become text nodes, never markup.

const SVG_TAGS = new Set(["svg", "path"]);
const described = new WeakMap();

/**
 * Describes an element. `on…` attributes are listeners, `key` names it among its siblings, and
 * null or false leaves an attribute or a child out.
 */
export function h(tag, attributes, ...children) {
  const kept = children.flat(Infinity).filter((child) => child || child === 0);
  return { tag, attributes: attributes ?? {}, children: kept };
}

/** Like `h`, but gives the real element at once. Its children may be real elements too. */
export function el(tag, attributes, ...children) {
  const description = h(tag, attributes, ...children);
  const element = create(h(tag, attributes));
  element.append(...description.children);
  return element;
}

/**
 * Makes `parent`'s children match descriptions from `h`. Elements are kept and changed in place,
 * so focus, scrolling and half-typed text survive an update.
 */
export function patch(parent, ...children) {
  const old = new Map([...parent.childNodes].map((node) => [described.get(node)?.key, node]));
  const seen = new Map();
  const nodes = h("", null, children).children.map((child) => {
    const kind = child.tag ? `${child.tag}:${child.attributes.key ?? ""}` : "#text";
    seen.set(kind, (seen.get(kind) ?? 0) + 1);
    const key = `${kind}:${seen.get(kind)}`;
    const node = old.has(key) ? update(old.get(key), child) : create(child);
    described.get(node).key = key;
    return node;
  });
  const wanted = new Set(nodes);
  for (const node of [...parent.childNodes]) if (!wanted.has(node)) node.remove();
  arrange(parent, nodes);
}

function arrange(parent, nodes) {
  const focused = document.activeElement;
  let cursor = parent.firstChild;
  for (const node of nodes) {
    if (node === cursor) cursor = cursor.nextSibling;
    else parent.insertBefore(node, cursor);
  }
  // Moving an element takes the focus from it.
  if (focused !== document.activeElement && focused?.isConnected) {
    focused.focus({ preventScroll: true });
  }
}

function create(description) {
  const { tag } = description;
  let node;
  if (!tag) node = document.createTextNode("");
  else if (SVG_TAGS.has(tag)) node = document.createElementNS("http://www.w3.org/2000/svg", tag);
  else node = document.createElement(tag);
  described.set(node, { attributes: {} });
  return update(node, description);
}

function update(node, description) {
  if (!description.tag) {
    if (node.data !== String(description)) node.data = description;
    return node;
  }
  const memory = described.get(node);
  const { attributes } = description;
  for (const name of Object.keys({ ...memory.attributes, ...attributes })) {
    if (attributes[name] !== memory.attributes[name]) setAttribute(node, name, attributes[name]);
  }
  memory.attributes = attributes;
  patch(node, description.children);
  return node;
}

function setAttribute(node, name, value) {
  if (name === "key") return;
  if (name.startsWith("on")) node[name] = typeof value === "function" ? value : null;
  else if (value == null || (value === false && !name.startsWith("aria-")))
    node.removeAttribute(name);
  else node.setAttribute(name, value === true && !name.startsWith("aria-") ? "" : value);
}
