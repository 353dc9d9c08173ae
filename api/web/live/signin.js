// What a page shows when it has no token that the server accepts.

import { hasToken, setToken } from "../api.js";
import { h } from "../dom.js";
import { silenceButton } from "./frame.js";

export function signIn() {
  return h(
    "main",
    { key: "sign-in", class: "sign-in panel" },
    h("h1", null, "This screen is not listening"),
    hasToken() &&
      h("p", { role: "alert", class: "refusal" }, "Its link has been revoked, or may not view."),
    h(
      "p",
      null,
      "Open the link that the server printed when it started, or scan a QR code from Menu, " +
        "Devices on the screen that opened that link.",
    ),
    h(
      "form",
      { onsubmit },
      h(
        "label",
        null,
        "Or paste a link or token",
        h("input", { name: "token", type: "password", autocomplete: "off", required: true }),
      ),
      h("button", { class: "primary" }, "Join"),
    ),
    silenceButton(),
  );
}

function onsubmit(submission) {
  submission.preventDefault();
  const pasted = submission.target.elements.token.value.trim();
  setToken(new URLSearchParams(pasted.split("#")[1]).get("token") ?? pasted);
  location.reload();
}
