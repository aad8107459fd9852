"""A browser without script: it keeps cookies, and sends forms as the page wrote them."""

from dataclasses import dataclass, field
from html.parser import HTMLParser

import httpx

from tests.support.servers import ADMIN_KEY


@dataclass
class Form:
    action: str
    is_multipart: bool
    fields: dict = field(default_factory=dict)
    buttons: dict = field(default_factory=dict)
    """What each button adds to the fields, by its text."""
    actions: dict = field(default_factory=dict)


class Document(HTMLParser):
    def __init__(self, response):
        super().__init__()
        self.response, self.status, self.html = response, response.status_code, response.text
        self.path = response.url.path
        self.forms, self.links, self.values, self._words = [], {}, {}, []
        self.feed(self.html)
        self.text = " ".join("".join(self._words).split())

    def handle_starttag(self, tag, attributes):
        given = dict(attributes)
        if tag == "form":
            self.forms.append(Form(given["action"], "enctype" in given))
        elif tag in ("a", "button", "textarea"):
            self._open = given, len(self._words)
        elif tag == "select":
            self._select = given["name"]
        elif tag == "option" and ("selected" in given or self._select not in self.forms[-1].fields):
            self.forms[-1].fields[self._select] = [given["value"]]
        elif tag == "input" and "name" not in given:
            self.values[given.get("id")] = given.get("value")
        elif tag == "input" and (
            given.get("type") not in ("checkbox", "file") or "checked" in given
        ):
            self.forms[-1].fields.setdefault(given["name"], []).append(given.get("value", ""))

    def handle_endtag(self, tag):
        if tag in ("a", "button", "textarea"):
            given, start = self._open
            text = "".join(self._words[start:]).strip()
            if tag == "a":
                self.links.setdefault(text, given["href"])
            elif tag == "textarea" and "name" in given:
                self.forms[-1].fields[given["name"]] = [text]
            elif tag == "textarea":
                self.values[given["id"]] = text
            elif given.get("type") != "button":
                self.forms[-1].actions[text] = given.get("formaction", self.forms[-1].action)
                adds = {given["name"]: given["value"]} if "name" in given else {}
                self.forms[-1].buttons[text] = adds

    def handle_data(self, data):
        self._words.append(data)

    def form(self, button):
        found = [form for form in self.forms if button in form.buttons]
        assert found, f"no button {button!r} in: {self.text}"
        return found[0]


class Visitor:
    def __init__(self, url, **options):
        self.http = httpx.Client(
            base_url=url,
            follow_redirects=True,
            trust_env=False,
            verify=False,
            timeout=60,
            **options,
        )

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.http.close()

    def get(self, path):
        return Document(self.http.get(path, headers={"Accept": "text/html"}))

    def press(self, page, button, file=None, headers=None, **changes):
        form = page.form(button)
        data = form.fields | form.buttons[button] | changes
        files = None
        if form.is_multipart:
            files = {"file": ("", b"") if file is None else ("contacts", file)}
        action = form.actions[button]
        return Document(self.http.post(action, data=data, files=files, headers=headers))

    def upload(self, page, file):
        return self.press(self.press(page, "Send the file", file), "Yes, store these contacts")

    def sign_in(self, key=ADMIN_KEY):
        return self.press(self.get("/sign-in"), "Sign in", key=key)
