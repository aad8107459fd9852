"""Short ways to read a file and say what came out."""

import io
import json
import zipfile

import pytest

from onehop.contacts import UnreadableFile, clean, read_file

A, B, C, D = (f"+1202555014{n}" for n in (3, 4, 5, 6))


def book(content, columns=None, encoding=None, *, region="US", **options):
    """Cleaned. `content` is bytes, text, or anything else as JSON."""
    if not isinstance(content, bytes):
        content = (content if isinstance(content, str) else json.dumps(content)).encode()
    read = read_file(content, columns, encoding, region=region, **options)
    return read._replace(contacts=[clean(contact, region) for contact in read.contacts])


def entries(*arguments, **options):
    """Uncleaned."""
    return read_file(*arguments, **options).contacts


def plainly(contacts):
    """Without labels and dropped values, which have tests of their own."""
    return [contact._replace(labels=(), dropped=()) for contact in contacts]


def people(content, columns=None, **options):
    """The name, phones and emails of each entry that is kept."""
    kept = (c for c in book(content, columns, **options).contacts if not c.problem)
    return [(c.name, *c.phones, *c.emails) for c in kept]


def refusal(content, columns=None, **options):
    with pytest.raises(UnreadableFile) as caught:
        book(content, columns, **options)
    return caught.value


def zipped(members, method=zipfile.ZIP_DEFLATED):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", method, compresslevel=1) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return file.getvalue()


def vcard(*lines):
    return "\r\n".join(("BEGIN:VCARD", *(line.strip() for line in lines), "END:VCARD", ""))
