// One dialog at a time. Live updates leave it alone, and a new alarm closes it.

import { el, h, patch } from "../dom.js";
import { icon } from "./icons.js";

let dialog = null;

export function closeDialog() {
  dialog?.close();
  dialog?.remove();
  dialog = null;
}

export function showDialog(title, ...content) {
  closeDialog();
  dialog = el("dialog", { class: "panel", "aria-labelledby": "dialog-title" });
  patch(
    dialog,
    h(
      "div",
      { class: "dialog-top" },
      h("h2", { id: "dialog-title" }, title),
      h(
        "button",
        { class: "icon-only", "aria-label": "Close", onclick: closeDialog },
        icon("close"),
      ),
    ),
    content,
    h("p", { class: "refusal", role: "alert" }),
  );
  document.body.append(dialog);
  dialog.showModal();
}

/** A listener that does `work` and closes its dialog, or stays open to show why it could not. */
export function finishing(work) {
  let busy = false;
  return async (event) => {
    event.preventDefault();
    if (busy || event.detail > 1) return;
    busy = true;
    const own = dialog;
    try {
      await work(event);
      if (dialog === own) closeDialog();
    } catch (error) {
      own.querySelector(".refusal").textContent = error.message;
    }
    busy = false;
  };
}

/** A form of `{name, label, value, options, …}`. `save` gets what was changed, and everything. */
export function form(fields, saveLabel, save) {
  const onsubmit = finishing(({ target }) => {
    const all = Object.fromEntries([...new FormData(target)].map(([k, v]) => [k, v.trim()]));
    const edited = fields.filter(({ name, value }) => all[name] !== String(value ?? ""));
    return save(Object.fromEntries(edited.map(({ name }) => [name, all[name]])), all);
  });
  const saveButton = h("button", { class: "primary" }, saveLabel);
  return h("form", { class: "fields", onsubmit }, fields.map(field), saveButton);
}

function field({ label, options, lines, value, ...attributes }) {
  let control = h("input", { autocomplete: "off", value, ...attributes });
  if (lines) control = h("textarea", { rows: lines, ...attributes }, value);
  if (options) {
    const option = ([key, words]) => h("option", { value: key, selected: key === value }, words);
    control = h("select", attributes, options.map(option));
  }
  return h("label", { class: lines && "wide" }, label, control);
}
