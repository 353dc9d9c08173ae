// The page with no incident open: new reviews, search, and what is stored.

import { get, remove } from "../api.js";
import { el, h, patch } from "../dom.js";
import { dateTime, reviewLink } from "./controls.js";
import { attempt } from "./fault.js";
import { intake } from "./intake.js";
import { searchPanel } from "./search.js";

const KINDS = { live: "Incident", drill: "Drill", review: "Recordings" };
const PAGE_ROWS = 50;

export async function showLibrary(main, choices, address) {
  const list = el("div");
  let limit = PAGE_ROWS;

  async function refresh() {
    const stored = await get(`reviews?limit=${limit}`);
    const more = () => attempt(() => refresh((limit += PAGE_ROWS)));
    patch(
      list,
      stored.length === 0 && h("p", { class: "muted" }, "Nothing is stored yet."),
      h("ul", { class: "rows" }, stored.map(row)),
      stored.length === limit && h("button", { onclick: more }, "Show older"),
    );
  }

  function row({ ref, title, mode, opened_s, closed_s, profile }) {
    const onclick = () =>
      confirm(`Delete the review of ${title}, with its audio and corrections?`) &&
      attempt(() => remove(`reviews/${ref}`).then(refresh));
    const facts = [KINDS[mode], dateTime(opened_s), profile, closed_s === null && "still open"];
    return h(
      "li",
      { key: ref },
      h(
        "a",
        { href: reviewLink({ incident: ref }) },
        h("b", null, title),
        h("span", { class: "muted" }, facts.filter(Boolean).join(" · ")),
      ),
      choices.mayAct &&
        mode === "review" &&
        h("button", { onclick, "aria-label": `Delete ${title}` }, "Delete"),
    );
  }

  main.className = "library";
  main.append(
    ...(choices.mayAct ? [intake(choices, refresh)] : []),
    el("section", { class: "panel" }, el("h2", null, "Stored incidents"), list),
    searchPanel(choices, address),
  );
  await refresh();
}
