// Takes recordings in, and shows the progress of each review.

import { get, post, remove } from "../api.js";
import { el, h, patch } from "../dom.js";
import { elapsed } from "/viewer/clock.js";
import { choice, labelled, practise, reviewLink } from "./controls.js";
import { chosenFiles, droppedFiles, upload } from "./dropped.js";
import { attempt } from "./fault.js";

const POLL_MS = 500;
const STATES = { waiting: "Waiting", done: "Ready", cancelled: "Cancelled", failed: "Failed" };

const isActive = (job) => job.state === "waiting" || job.state === "listening";

export function intake({ profiles, profile }, onStored) {
  const purpose = choice("purpose", [["review", "Review them"], ["practice", "Practise on them"]]);
  const procedure = choice("profile", profiles, profiles.includes(profile) ? profile : "");
  if (!profiles.includes(profile)) procedure.prepend(new Option("The server's", "", true, true));
  const start = el("input", { type: "datetime-local", step: 1 });
  const progress = el("ul", { class: "rows jobs", "aria-live": "polite" });
  const [sending, watched] = [new Set(), new Set()];
  let jobs = [];
  let poll;

  async function take(files) {
    if (files.length === 0) return;
    const transfer = { name: files[0].path.split("/")[0], stop: new AbortController() };
    sending.add(transfer);
    draw();
    try {
      const id = await upload(files, transfer.stop.signal, (share) => draw((transfer.share = share)));
      const order = { upload: id, profile: procedure.value || null };
      if (purpose.value === "practice") return await practise(order);
      watched.add((await post("reviews/jobs", { ...order, start: start.value || null })).id);
    } catch (error) {
      if (!transfer.stop.signal.aborted) throw error;
    } finally {
      sending.delete(transfer);
      draw();
    }
    await follow();
  }

  async function follow() {
    const finished = () => jobs.filter((job) => job.incident).length;
    const before = finished();
    const all = await get("reviews/jobs");
    for (const job of all.filter(isActive)) watched.add(job.id);
    jobs = all.filter((job) => watched.has(job.id));
    draw();
    clearTimeout(poll);
    if (jobs.some(isActive)) poll = setTimeout(() => attempt(follow), POLL_MS);
    if (finished() > before) await onStored();
  }

  function draw() {
    const transfers = [...sending].map(({ name, share, stop }) =>
      progressRow(name, "Sending", { value: share }, () => stop.abort()),
    );
    patch(progress, transfers, jobs.map(jobRow));
  }

  function jobRow({ id, title, state, done_s, total_s, errors, notes, incident }) {
    const words = STATES[state] ?? `Heard ${elapsed(done_s)} of ${elapsed(total_s)}`;
    const cancel = () => attempt(() => remove(`reviews/jobs/${id}`).then(follow));
    const share = isActive({ state }) && { value: total_s ? done_s / total_s : null };
    return progressRow(title, words, share, cancel, { errors, notes, incident });
  }

  function picker(words, attributes) {
    const onchange = ({ target }) => {
      const files = chosenFiles(target.files);
      target.value = "";
      attempt(() => take(files));
    };
    const input = el("input", { type: "file", class: "unseen", onchange, ...attributes });
    return el("label", { class: `button ${attributes.multiple ? "primary" : ""}` }, words, input);
  }

  const drill = () => attempt(() => practise({ profile: procedure.value || null }));
  const zone = el(
    "div",
    { class: "drop" },
    el("h2", null, "Drop recordings or a folder here"),
    el("p", { class: "muted" }, "Audio, a scanner's call files, or typed transcripts."),
    el(
      "div",
      { class: "bar" },
      picker("Choose files", { multiple: true }),
      picker("Choose a folder", { webkitdirectory: true }),
    ),
  );
  // The whole page takes a drop, so that a near miss does not open the file in this tab.
  document.ondragover = (event) => (event.preventDefault(), zone.classList.add("over"));
  document.ondragleave = () => zone.classList.remove("over");
  document.ondrop = (event) => {
    event.preventDefault();
    zone.classList.remove("over");
    const files = droppedFiles(event.dataTransfer);
    attempt(async () => take(await files));
  };
  attempt(follow);
  return el(
    "section",
    { class: "panel intake" },
    el(
      "div",
      { class: "bar" },
      labelled("With the recordings", purpose),
      labelled("Procedure", procedure),
      labelled("Start time, if the files give none", start),
      el("button", { class: "last", onclick: drill }, "Practise on the built-in drill"),
    ),
    zone,
    progress,
  );
}

function progressRow(title, words, share, cancel, { errors = [], notes = [], incident = null } = {}) {
  return h(
    "li",
    null,
    h(
      "div",
      null,
      h("b", null, title),
      h("span", { class: "muted", "aria-live": share ? "off" : null }, words),
      share && h("progress", { ...share, "aria-label": title }),
      errors.map((error) => h("span", { class: "refused" }, error)),
      notes.map((note) => h("span", { class: "guess" }, note)),
    ),
    share && h("button", { onclick: cancel }, "Cancel"),
    incident && h("a", { class: "button primary", href: reviewLink({ incident }) }, "Open"),
  );
}
