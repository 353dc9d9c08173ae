// One incident under review: the same body as its report, with tools to correct and export it.

import { remove, request } from "../api.js";
import { el } from "../dom.js";
import { openViewer } from "/viewer/viewer.js";
import { choice, labelled, practise, reviewLink } from "./controls.js";
import { addMayday, correctLine, exportReview } from "./dialogs.js";
import { attempt } from "./fault.js";

export async function showIncident(main, { mayAct, profiles, intents }, address) {
  main.firstElementChild.textContent = "Reading the incident…";
  const asked = await request(`reviews/${encodeURIComponent(address.get("incident"))}`);
  const record = await asked.json();
  const path = `reviews/${record.ref}`;
  const body = el("div");
  const names = [...new Set([record.profile, ...profiles])];
  const procedure = choice("profile", names, address.get("profile") ?? record.profile);
  // Its own profile is the one stored with it, which may since have been revised.
  const under = () => (procedure.value === record.profile ? {} : { profile: procedure.value });
  const rows = () => body.querySelectorAll(".transcript [data-line]");
  let viewer, soundUrl;

  async function audioOf(line) {
    const ref = encodeURIComponent(rows()[line.index].dataset.ref);
    const sound = await (await request(`transmissions/${ref}/audio`)).blob();
    URL.revokeObjectURL(soundUrl);
    return (soundUrl = URL.createObjectURL(sound));
  }

  async function load() {
    const markup = await (await request(`${path}/body?${new URLSearchParams(under())}`)).text();
    const [before, scrolledPx] = [viewer, scrollY];
    before?.close();
    // The server's template has escaped every word, and a parsed document runs no script.
    body.replaceChildren(...new DOMParser().parseFromString(markup, "text/html").body.children);
    viewer = openViewer(body, audioOf);
    if (!before) return;
    viewer.lanes.show(before.lanes.view.fromS, before.lanes.view.spanS);
    viewer.player.seek(before.player.atS);
    scrollTo(0, scrolledPx);
  }

  const seekTo = (ref) => {
    const index = [...rows()].findIndex((row) => row.dataset.ref === ref);
    if (index >= 0) viewer.player.seek(viewer.timeline.lines[index].start);
    return rows()[index];
  };

  body.addEventListener("click", ({ target }) => {
    const { undo } = target.dataset;
    if (undo) attempt(() => remove(`${path}/corrections/${undo}`).then(load));
    if (!target.matches(".correct")) return;
    const { ref, line } = target.closest("[data-ref]").dataset;
    const play = () => viewer.player.playLine(Number(line));
    const reload = () => load().then(() => seekTo(ref)?.lastElementChild.focus());
    attempt(() => correctLine(path, ref, intents, play, reload));
  });
  procedure.onchange = () => {
    history.replaceState(null, "", reviewLink({ incident: record.ref, ...under() }));
    attempt(load);
  };

  const button = (words, work) => el("button", { onclick: () => attempt(work) }, words);
  const isOpen = record.closed_s === null;
  const tools = el(
    "div",
    { class: "bar tools" },
    el("a", { class: "button", href: "/review" }, "All incidents"),
    labelled("Procedure", procedure),
    isOpen && el("p", { class: "muted" }, "Still open. Close it to make corrections here."),
    el("span", { class: "last" }),
    mayAct && !isOpen && button("Add a missed Mayday", () => addMayday(path, viewer, load)),
    mayAct && button("Practise", () => practise({ incident: record.ref, ...under() })),
    el("button", { class: "primary", onclick: () => exportReview(path, under()) }, "Export"),
  );
  document.title = `${record.title} – Review`;
  await load();
  main.replaceChildren(tools, body);
  seekTo(address.get("transmission"))?.closest(".card").scrollIntoView({ block: "center" });
}
