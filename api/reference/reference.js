// Shows the OpenAPI description: each route, what it takes, and the shape of its answer.

import { get, setToken } from "/static/api.js";
import { el } from "/static/dom.js";

const DEEPEST = 3;
const form = document.querySelector("form");
const status = document.querySelector("[role=status]");

/** A schema as a short sketch, such as `{ name: string, role?: "view" | "upload" }`. */
function sketch(schema, schemas, depth = 0) {
  const inner = (other, deeper = 0) => sketch(other, schemas, depth + deeper);
  if (schema.$ref) return inner(schemas[schema.$ref.split("/").pop()]);
  if (schema.enum) return schema.enum.map((value) => JSON.stringify(value)).join(" | ");
  if (schema.anyOf) return schema.anyOf.map((other) => inner(other)).join(" | ");
  if (schema.type === "array") return `[${inner(schema.items ?? {})}]`;
  if (!schema.properties) return schema.format ?? schema.type ?? "any";
  if (depth >= DEEPEST) return schema.title;
  const indent = "  ".repeat(depth);
  const lines = Object.entries(schema.properties).map(([name, property]) => {
    const optional = schema.required?.includes(name) ? "" : "?";
    return `${indent}  ${name}${optional}: ${inner(property, 1)}`;
  });
  return `{\n${lines.join(",\n")}\n${indent}}`;
}

function section(title, text) {
  return text ? [el("h3", null, title), el("pre", { tabindex: 0 }, text)] : [];
}

function route({ path, method, operation }, schemas) {
  const body = (holder) =>
    Object.entries(holder?.content ?? {})
      .map(([type, { schema }]) => `${type} ${sketch(schema ?? {}, schemas)}`)
      .join("\n");
  const parameters = (operation.parameters ?? []).map(
    (given) => `${given.name} (${given.in}): ${sketch(given.schema, schemas)}`,
  );
  const [code, answer] = Object.entries(operation.responses)[0];
  return el(
    "details",
    null,
    el("summary", null, el("code", null, `${method.toUpperCase()} ${path}`), operation.summary),
    el("p", null, operation.description),
    section("Parameters", parameters.join("\n")),
    section("Body", body(operation.requestBody)),
    section("Answer", `${code} ${body(answer)}`),
  );
}

async function show() {
  try {
    const { paths, components, info } = await get("openapi.json");
    const byTag = {};
    for (const [path, methods] of Object.entries(paths)) {
      for (const [method, operation] of Object.entries(methods)) {
        const shown = route({ path, method, operation }, components.schemas);
        (byTag[operation.tags?.[0] ?? "other"] ??= []).push(shown);
      }
    }
    const parts = Object.entries(byTag).flatMap(([tag, all]) => [el("h2", null, tag), ...all]);
    document.querySelector("#routes").replaceChildren(...parts);
    status.textContent = `Version ${info.version}. Send "Authorization: Bearer TOKEN" with each request.`;
    form.hidden = true;
  } catch (error) {
    status.textContent = error.message;
    form.hidden = false;
  }
}

form.addEventListener("submit", (event) => {
  event.preventDefault();
  setToken(form.querySelector("input").value.trim());
  show();
});
show();
