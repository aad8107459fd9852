// Answers for a contact without reloading, so that the list stays still under the thumb.

const SECOND_TAP_MS = 400;

async function answer(form, button) {
  const body = new URLSearchParams(new FormData(form));
  // Safari before 16.4 ignores a button that is passed to FormData.
  body.append(button.name, button.value);
  const response = await fetch(form.action, { method: "POST", body });
  const page = new DOMParser().parseFromString(await response.text(), "text/html");
  const row = form.closest("li");
  const newRow = page.getElementById(row.id);
  if (!response.ok || !newRow) return false;
  row.replaceWith(newRow);
  // A notice about the last answer would seem to be about this one. Its room stays, or rows would move.
  for (const notice of document.querySelectorAll("main .message")) notice.style.visibility = "hidden";
  // The new row is shorter, so a double tap would end on some other button.
  const list = newRow.parentElement;
  list.style.pointerEvents = "none";
  setTimeout(() => (list.style.pointerEvents = ""), SECOND_TAP_MS);
  newRow.focus({ preventScroll: true });
  document.getElementById("tally").replaceWith(page.getElementById("tally"));
  return true;
}

// A bookmark should not bring this visit's notice back.
const address = new URL(location);
address.searchParams.delete("done");
history.replaceState(null, "", address);

document.addEventListener("submit", async (event) => {
  const { target: form, submitter: button } = event;
  if (event.defaultPrevented || !button || !("inPlace" in form.dataset)) return;
  event.preventDefault();
  if (await answer(form, button).catch(() => false)) return;
  // The same answer twice is harmless, and a whole page can say what became of it.
  delete form.dataset.inPlace;
  form.ariaBusy = null;
  form.requestSubmit(button);
});
