// Searches every stored incident. The search stays in the address, so Back returns to it.

import { get } from "../api.js";
import { el, h, patch } from "../dom.js";
import { elapsed } from "/viewer/clock.js";
import { choice, dateTime, intentWords, labelled, reviewLink } from "./controls.js";
import { attempt } from "./fault.js";

const MOST_HITS = 200;

export function searchPanel({ intents }, address) {
  const input = (name, type) => el("input", { name, type, value: address.get(name), maxlength: 500 });
  const named = [["", "Any"], ...intents.map((intent) => [intent, intentWords(intent)])];
  const count = el("p", { class: "muted", role: "status" });
  const hits = el("ul", { class: "rows hits" });

  async function search() {
    const query = new URLSearchParams([...new FormData(form)].filter(([, value]) => value));
    history.replaceState(null, "", reviewLink(query));
    const found = await get(`search?limit=${MOST_HITS}&${query}`);
    const many = found.length === MOST_HITS ? `The newest ${MOST_HITS}` : found.length;
    count.textContent = found.length ? `${many} found.` : "Nothing matches.";
    patch(hits, found.map(hitRow));
  }

  const form = el(
    "form",
    { role: "search", onsubmit: (event) => (event.preventDefault(), attempt(search)) },
    labelled("Words", input("q", "search")),
    labelled("Unit", input("unit", "text")),
    labelled("Intent", choice("intent", named, address.get("intent"))),
    labelled("From", input("since", "date")),
    labelled("To", input("until", "date")),
    el("button", { class: "primary" }, "Search"),
  );
  if (String(address)) attempt(search);
  return el("section", { class: "panel" }, el("h2", null, "Search the traffic"), form, count, hits);
}

function hitRow({ incident, title, transmission, clock_s, dated, channel, unit, text }) {
  const when = dated ? dateTime(clock_s) : elapsed(clock_s);
  return h(
    "li",
    null,
    h(
      "a",
      { href: reviewLink({ incident, transmission }) },
      h("span", null, unit && h("b", null, `${unit}: `), text || "(no words could be made out)"),
      h("span", { class: "muted" }, `${title} · ${channel} · ${when}`),
    ),
  );
}
