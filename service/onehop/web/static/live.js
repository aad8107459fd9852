// Keeps a campaign's page up to date. It polls, so any replica can answer.

const LEAST_WAIT_MS = 1000;
const AIMING_MS = 2500;

const overview = document.querySelector("[data-page]");
const toggle = document.getElementById("live");
const outdated = document.getElementById("outdated");
const waiting = new Map();
const lastTouched = new Map();
let stamp = overview.dataset.stamp;
let choosingFileFor = null;

document.addEventListener("click", (event) => {
  choosingFileFor = event.target.type === "file" ? event.target : null;
});
document.addEventListener("cancel", () => (choosingFileFor = null));

for (const type of ["pointermove", "pointerdown", "keyup"]) {
  document.addEventListener(type, (event) => {
    lastTouched.set(event.target.closest?.("[data-live]")?.id, Date.now());
  });
}

// Someone on the phone can rest their hand for minutes, so a person's card never makes way for
// another's by itself.
function showsOthers(part, fresh) {
  const [shown, next] = [part, fresh].map((each) => [...each.querySelectorAll(".ask")].map((ask) => ask.id));
  return shown.some((id, place) => id !== next[place]);
}

// A button must not move while someone is reaching for it, and what has been typed or chosen must
// not be lost.
function isInUse(part) {
  const fields = [...part.querySelectorAll("input:not([type=hidden]), textarea")];
  const isTyping = fields.some((field) => field === document.activeElement && field.type !== "file");
  const isAiming = Date.now() - (lastTouched.get(part.id) ?? 0) < AIMING_MS;
  return (
    (isAiming && part.querySelector("a, button") !== null) ||
    isTyping ||
    part.contains(choosingFileFor) ||
    fields.some((field) => field.value !== field.defaultValue) ||
    part.querySelector("details[open], [aria-busy]") !== null
  );
}

// What identifies a control from one refresh to the next.
function signature(control) {
  return [control.closest("article")?.id, control.name, control.href, control.textContent.trim()].join(" ");
}

function replace(part, fresh) {
  const focused = part.contains(document.activeElement) && signature(document.activeElement);
  part.replaceWith(fresh);
  if (!focused) return;
  const same = [...fresh.querySelectorAll("a, button, summary, input:not([type=hidden])")].find((each) => signature(each) === focused);
  fresh.tabIndex = -1;
  (same ?? fresh).focus({ preventScroll: true });
}

function showWhatIsWaiting(isAskedFor = false) {
  if (!waiting.size) return;
  outdated.hidden = isAskedFor || !(waiting.has("now") && showsOthers(document.getElementById("now"), waiting.get("now")));
  for (const [id, fresh] of waiting) {
    const part = document.getElementById(id);
    if (isAskedFor || !(isInUse(part) || showsOthers(part, fresh))) {
      replace(part, fresh);
      waiting.delete(id);
    }
  }
  for (const panel of document.querySelectorAll("[data-while]")) {
    if (!document.getElementById(panel.dataset.while)) panel.remove();
  }
  document.dispatchEvent(new Event("refreshed"));
}

async function fetchChanges() {
  const response = await fetch(`${overview.dataset.page}/live?since=${stamp}`, { redirect: "manual" });
  const isShutOut = response.type === "opaqueredirect" || [403, 404].includes(response.status);
  if (isShutOut) return location.replace(overview.dataset.page);
  if (!response.ok) throw new Error(response.statusText);
  if (response.status === 204) return;
  const parts = new DOMParser().parseFromString(await response.text(), "text/html");
  // Parsed apart from the page, what is inside <noscript> counts as markup.
  for (const unwanted of parts.querySelectorAll("noscript")) unwanted.remove();
  stamp = parts.querySelector("[data-stamp]").dataset.stamp;
  for (const part of parts.querySelectorAll("[data-live]")) waiting.set(part.id, part);
}

async function poll() {
  const began = Date.now();
  let wait = LEAST_WAIT_MS;
  if (toggle.ariaPressed === "true" && !document.hidden) {
    const isOnline = await fetchChanges().then(() => true, () => false);
    toggle.classList.toggle("offline", !isOnline);
    toggle.textContent = isOnline ? "Live" : "Reconnecting";
    showWhatIsWaiting();
    // A large campaign is slower to draw, and must leave the server time for its real work.
    wait = isOnline ? Math.min(Math.max(wait, 10 * (Date.now() - began)), 15_000) : 5000;
  }
  setTimeout(poll, wait);
}

outdated.addEventListener("click", () => {
  showWhatIsWaiting(true);
  document.getElementById("now").focus({ preventScroll: true });
});
toggle.addEventListener("click", () => (toggle.ariaPressed = toggle.ariaPressed !== "true"));
// The page may be the answer to a form. Reloading it should not send that again.
history.replaceState(null, "", overview.dataset.page);
setTimeout(poll, stamp ? LEAST_WAIT_MS : 0);
