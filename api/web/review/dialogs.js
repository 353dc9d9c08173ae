// Correcting a line, adding a missed Mayday, and exporting.

import { get, post, request } from "../api.js";
import { el } from "../dom.js";
import { elapsed } from "/viewer/clock.js";
import { choice, intentWords, labelled } from "./controls.js";
import { attempt } from "./fault.js";

const FORMATS = [
  ["html", "Report: one page that opens offline"],
  ["csv", "CSV, for a spreadsheet"],
  ["jsonl", "JSON Lines"],
  ["vtt", "WebVTT captions"],
  ["audacity", "Audacity labels"],
];

/** `save` gets the form's data. The dialog stays open to show a refusal; else `after` runs. */
function ask(title, fields, verb, save, after = () => {}) {
  const refusal = el("p", { class: "refused", role: "alert" });
  const submit = el("button", { class: "primary" }, verb);
  const cancel = el("button", { type: "button", onclick: () => dialog.close() }, "Cancel");
  const onsubmit = async (event) => {
    event.preventDefault();
    submit.disabled = true;
    await attempt(async () => {
      await save(new FormData(event.target));
      dialog.close();
      attempt(after);
    }, refusal);
    submit.disabled = false;
  };
  const dialog = el(
    "dialog",
    { class: "panel", "aria-label": title, onclose: () => dialog.remove() },
    el("h2", null, title),
    el("form", { onsubmit }, fields, refusal, el("div", { class: "bar" }, submit, cancel)),
  );
  document.body.append(dialog);
  dialog.showModal();
}

const tick = (words, attributes) =>
  el("label", { class: "tick" }, el("input", { type: "checkbox", ...attributes }), words);

export async function correctLine(path, transmission, intents, play, reload) {
  const said = await get(`${path}/transmissions/${encodeURIComponent(transmission)}`);
  const boxes = intents.map((value) =>
    tick(intentWords(value), { name: "intent", value, checked: said.intents.includes(value) }),
  );
  const fields = [
    labelled("Words", el("textarea", { name: "text", rows: 3 }, said.text)),
    el(
      "div",
      { class: "bar" },
      labelled("Speaker", el("input", { name: "unit", value: said.unit, maxlength: 100 })),
      !said.typed && el("button", { type: "button", onclick: play }, "Listen"),
    ),
    el("fieldset", null, el("legend", null, "Intents. Left alone, they follow the words."), boxes),
  ];
  const save = (form) => {
    const [text, unit, ticked] = [form.get("text"), form.get("unit"), form.getAll("intent")];
    const sameIntents = String([...ticked].sort()) === String([...said.intents].sort());
    return post(`${path}/corrections`, {
      transmission,
      text,
      unit: unit === (said.unit ?? "") ? null : unit,
      intents: sameIntents ? null : ticked,
    });
  };
  ask("Correct this transmission", fields, "Save", save, reload);
}

export function addMayday(path, { player, timeline }, reload) {
  const time = { name: "at", value: elapsed(player.atS), required: true };
  const fields = [
    el("p", null, "If the call is in the transcript, correct that line and tick mayday instead."),
    labelled("Time, as 1:05 or 1:02:05", el("input", { ...time, pattern: "\\d+(:[0-5]\\d){1,2}" })),
    labelled("Unit", el("input", { name: "unit", maxlength: 100 })),
    timeline.channels.length > 1 && labelled("Channel", choice("channel", timeline.channels)),
  ];
  const save = (form) =>
    post(`${path}/maydays`, {
      at_s: form.get("at").split(":").reduce((seconds, part) => seconds * 60 + Number(part), 0),
      unit: form.get("unit"),
      channel: form.get("channel"),
    });
  ask("Add a missed Mayday", fields, "Add", save, reload);
}

export function exportReview(path, under) {
  const fields = [
    labelled("Format", choice("format", FORMATS)),
    tick("Leave out the audio and members' names", { name: "private", value: "true" }),
  ];
  ask("Export", fields, "Download", async (form) => {
    const query = new URLSearchParams([...form, ...Object.entries(under)]);
    const reply = await request(`${path}/export?${query}`);
    const download = reply.headers.get("Content-Disposition").split('"')[1];
    const href = URL.createObjectURL(await reply.blob());
    el("a", { href, download }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  });
}
