// Comforts for every page. The pages work without them.

const SLIM_FROM_BYTES = 2 ** 20;

function on(type, selector, act) {
  document.addEventListener(type, (event) => {
    const target = event.target.closest?.(selector);
    if (target) act(target, event);
  });
}

function localise() {
  const style = { dateStyle: "medium", timeStyle: "short" };
  for (const time of document.querySelectorAll("time")) {
    time.textContent = new Date(time.dateTime).toLocaleString([], style);
  }
  for (const select of document.querySelectorAll("[data-countries]")) nameCountries(select);
}

function nameCountries(select) {
  const names = new Intl.DisplayNames(["en"], { type: "region" });
  const options = [...select.options].filter((option) => option.value);
  const guess = select.dataset.countries === "guess" && new Intl.Locale(navigator.language).region;
  const chosen = select.value || guess || "";
  for (const option of options) option.text = option.text.replace(option.value, names.of(option.value));
  select.append(...options.sort((a, b) => a.text.localeCompare(b.text)));
  select.value = options.some((option) => option.value === chosen) ? chosen : "";
  delete select.dataset.countries;
}

// Photos can make a phone's export hundreds of megabytes, and the server would drop them anyway.
// This works on bytes, so that it need not know the file's encoding.
async function withoutPhotos(file) {
  const text = new TextDecoder();
  const isVCard = /^\s*BEGIN:VCARD/i.test(text.decode(await file.slice(0, 100).arrayBuffer()));
  if (!isVCard || file.size < SLIM_FROM_BYTES) return file;
  const bytes = new Uint8Array(await file.arrayBuffer());
  const [NEW_LINE, COLON, SPACE] = [10, 58, 32];
  let kept = 0;
  let inPhoto = false;
  for (let start = 0, end; start < bytes.length; start = end) {
    end = bytes.indexOf(NEW_LINE, start) + 1 || bytes.length;
    const line = bytes.subarray(start, end);
    if (line[0] > SPACE && line.includes(COLON)) {
      inPhoto = /^([\w-]+\.)?(PHOTO|LOGO|SOUND)[;:]/i.test(text.decode(line.subarray(0, 30)));
    }
    if (!inPhoto) {
      bytes.copyWithin(kept, start, end);
      kept += end - start;
    }
  }
  return new File([bytes.subarray(0, kept)], file.name);
}

on("change", "input[type=file]", async (input) => {
  input.setCustomValidity("");
  if (!input.files.length) return;
  const file = await withoutPhotos(input.files[0]).catch(() => input.files[0]);
  if (file !== input.files[0]) {
    const chosen = new DataTransfer();
    chosen.items.add(file);
    input.files = chosen.files;
  }
  const most = Number(input.dataset.mostBytes);
  if (file.size > most) {
    input.value = "";
    input.setCustomValidity(`The file is larger than ${most / 2 ** 20} MiB. Export fewer contacts.`);
    input.reportValidity();
    input.form.addEventListener("input", () => input.setCustomValidity(""), { once: true });
  } else if ("atOnce" in input.dataset) {
    input.form.requestSubmit();
  }
});

// The server does nothing twice either. This shows that the first click was heard.
on("submit", "form[method=post]:not([data-repeatable])", (form, event) => {
  if (form.ariaBusy) return event.preventDefault();
  form.ariaBusy = "true";
  setTimeout(() => (form.ariaBusy = null), 10_000);
  const { call_back_at: time, minutes_behind: offset } = form.elements;
  if (time?.value) offset.value = new Date(time.value).getTimezoneOffset();
});

// The next page can arrive between the two clicks of a double click, with the next person's
// button under the pointer.
on("click", "form[method=post] button:not([type=button])", (button, event) => {
  if (event.detail > 1) event.preventDefault();
});

addEventListener("pageshow", () => {
  for (const form of document.forms) form.ariaBusy = null;
});

on("click", "[data-add-row]", (button) => {
  const row = button.previousElementSibling.cloneNode(true);
  for (const input of row.querySelectorAll("input")) input.value = "";
  button.before(row);
  row.querySelector("input").focus();
});

on("input", "[data-find]", (input) => {
  const wanted = input.value.trim().toLowerCase();
  for (const row of document.getElementById(input.dataset.find).children) {
    row.hidden = !row.firstElementChild.textContent.toLowerCase().includes(wanted);
  }
});

on("click", "[data-copy]", async (button) => {
  const input = document.getElementById(button.dataset.copy);
  input.select();
  // Only a page served over HTTPS, or from this computer, has a clipboard.
  const write = navigator.clipboard?.writeText(input.value) ?? Promise.reject();
  const isCopied = await write.then(() => true, () => document.execCommand("copy"));
  if (isCopied) button.textContent = "Copied";
});

document.addEventListener("refreshed", localise);
localise();
