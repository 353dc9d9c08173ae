// The review page: the library of incidents, or the one that the address names.

import { get } from "../api.js";
import { el } from "../dom.js";
import { toggleTheme } from "../theme.js";
import { attempt } from "./fault.js";
import { showIncident } from "./incident.js";
import { showLibrary } from "./library.js";

const main = document.querySelector("main");
const heading = main.querySelector("h1");
const address = new URLSearchParams(location.search);
document.getElementById("theme").onclick = toggleTheme;

attempt(async () => {
  try {
    const asked = ["me", "profiles", "intents", "status"].map((path) => get(path));
    const [me, profiles, intents, { profile }] = await Promise.all(asked);
    const choices = { mayAct: me.may.includes("act"), profiles, profile, intents };
    await (address.has("incident") ? showIncident : showLibrary)(main, choices, address);
  } catch (error) {
    heading.textContent = "Review";
    if (error.status === 404) {
      const back = el("a", { href: "/review" }, "See all incidents");
      return main.append(el("p", null, "That incident is not stored. It may have been deleted. ", back, "."));
    }
    if (error.status !== 401 && error.status !== 403) throw error;
    main.append(
      el("p", null, "This browser has no token that may view. ", el("a", { href: "/" }, "Join"), "."),
    );
  }
});
