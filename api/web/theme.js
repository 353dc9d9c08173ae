// Day or night: the device's own choice, until a person makes one.

const THEME_KEY = "fireground.theme";
const deviceIsDark = matchMedia("(prefers-color-scheme: dark)");

export function theme() {
  return localStorage.getItem(THEME_KEY) ?? (deviceIsDark.matches ? "night" : "day");
}

export function toggleTheme() {
  localStorage.setItem(THEME_KEY, theme() === "day" ? "night" : "day");
  show();
}

function show() {
  document.documentElement.dataset.theme = theme();
}

deviceIsDark.addEventListener("change", show);
show();
