// The phone's own contact picker, and tools for a long list of contacts.

function offerPicker(button) {
  const input = button.form.elements.file;
  button.hidden = false;
  input.parentElement.classList.remove("primary");
  button.addEventListener("click", async () => {
    const picking = navigator.contacts.select(["name", "tel", "email"], { multiple: true });
    const people = (await picking.catch(() => [])).map((contact) => ({
      name: contact.name?.[0] ?? null,
      phones: contact.tel ?? [],
      emails: contact.email ?? [],
    }));
    if (!people.length) return;
    // Sent as a file, they go the same way as an export does.
    const picked = new DataTransfer();
    picked.items.add(new File([JSON.stringify(people)], "picked.json"));
    input.files = picked.files;
    button.form.requestSubmit();
  });
}

function folded(text) {
  return text.normalize("NFD").replace(/[\p{M}\s()-]/gu, "").toLowerCase();
}

function helpToChoose(list) {
  const send = document.getElementById("send");
  const starred = document.getElementById("starred");
  const rows = [...list.querySelectorAll(".contact")];
  const boxes = [...list.querySelectorAll("[name=contact]")];
  let texts;

  function count() {
    const ticked = boxes.filter((box) => box.checked).length;
    send.textContent = `Send ${ticked.toLocaleString("en")} of ${boxes.length.toLocaleString("en")}`;
    send.textContent += boxes.length === 1 ? " contact" : " contacts";
    send.disabled = !ticked;
    const stars = list.querySelectorAll(".tick:has(:checked) + :checked").length;
    if (starred) starred.textContent = `You have starred ${stars || "nobody"}.`;
  }

  document.getElementById("find").addEventListener("input", (event) => {
    const wanted = folded(event.target.value);
    texts ??= rows.map((row) => folded(row.textContent));
    rows.forEach((row, place) => (row.hidden = !texts[place].includes(wanted)));
    list.classList.toggle("filtered", wanted.length > 1);
  });
  for (const button of document.querySelectorAll("[data-tick]")) {
    button.addEventListener("click", () => {
      const isTicked = button.dataset.tick === "all";
      boxes.forEach((box, place) => rows[place].hidden || (box.checked = isTicked));
      count();
    });
  }
  list.addEventListener("change", count);
  addEventListener("pageshow", count);
  count();
}

const picker = document.getElementById("pick");
const contacts = document.querySelector(".contacts");
if (picker && navigator.contacts?.select) offerPicker(picker);
if (contacts) helpToChoose(contacts);
