// Form parts and links that the library and an incident both use.

import { post } from "../api.js";
import { el } from "../dom.js";

export const labelled = (words, control) => el("label", { class: "field" }, words, control);

/** `options` are values, or `[value, words]` pairs. */
export function choice(name, options, chosen) {
  const pairs = options.map((option) => (Array.isArray(option) ? option : [option, option]));
  const option = ([value, words]) => el("option", { value, selected: value === chosen }, words);
  return el("select", { name }, pairs.map(option));
}

export const intentWords = (intent) =>
  intent.replaceAll("_", " ").replace(/\b(par|rit)\b/, (word) => word.toUpperCase());

export const reviewLink = (query) => `/review?${new URLSearchParams(query)}`;

export const dateTime = (unixS) =>
  new Date(unixS * 1000).toLocaleString([], { dateStyle: "medium", timeStyle: "short" });

/** Starts a drill, and goes to the command post to work it. */
export async function practise(order) {
  const { incident } = await post("reviews/practice", order);
  location.assign(`/?${new URLSearchParams({ incident })}`);
}
