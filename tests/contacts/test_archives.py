import subprocess
import sys
import zipfile

import pytest

from onehop.contacts import TooLarge
from tests.contacts.books import A, B, C, book, people, refusal, vcard, zipped
from tests.contacts.test_workbooks import workbook

ANN, BEN = vcard("FN:Ann", f"TEL:{A}"), vcard("FN:Ben", f"TEL:{B}")


def test_an_accounts_export_is_read_once_and_only_for_its_contacts():
    data = zipped(
        {
            "Takeout/Kontakte/Alle/Alle.vcf": ANN + BEN,
            "Takeout/Kontakte/Alle/Ann.jpg": b"\xff\xd8\xff",
            "Takeout/Kontakte/Familie/Familie.vcf": ANN,
            "Takeout/Drive/customers.csv": f"Phone\n{C}\n",
            "Takeout/archive_browser.html": "<html>",
        }
    )
    assert people(data) == [("Ann", A), ("Ben", B)]
    assert book(data).notes[1] == 'Did not read "Takeout/Drive/customers.csv".'


def test_files_of_several_kinds():
    data = zipped(
        {
            "ann.VCF": ANN,
            "__MACOSX/._ann.VCF": b"\x00\x05\x16\x07",
            "README.txt": "Write to help@example.org",
            "settings.json": '{"theme": "dark"}',
            "ben.csv": f"Name;Phone\nBen;{B}\n".encode("utf-16"),
            "cy.xlsx": workbook([["Name", "Phone"], ["Cy", C]]),
        }
    )
    assert people(data) == [("Ann", A), ("Ben", B), ("Cy", C)]
    assert book(data).columns_used['"ben.csv": Phone'] == "phone"


def with_password(data):
    flags = data.index(b"PK\x01\x02") + 8
    return data[:flags] + b"\x01" + data[flags + 1 :]


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (zipped({"a.vcf": ANN, "b.vcf": BEN[:-12]}), '"b.vcf": The file is cut off'),
        (zipped({"a.vcf": ANN})[:-30], "cut off"),
        (zipped({"a.vcf": ANN}, zipfile.ZIP_STORED).replace(b"0143", b"0144"), "damaged"),
        (zipped({"a.jpg": "x"}), "has no vCard"),
        (zipped({"a.zip": zipped({"a.vcf": ANN})}), "not opened"),
        (zipped({"a.vcf": zipped({"a.vcf": ANN})}), "not what its name says"),
        (zipped({"a.vcf": ANN}, zipfile.ZIP_BZIP2), "unusual"),
        (with_password(zipped({"a.vcf": ANN})), "password"),
        (zipped({}), "empty"),
    ],
    ids=range(9),
)
def test_unreadable_archives(data, cause):
    assert cause in str(refusal(data))


def test_limits():
    with pytest.raises(TooLarge, match="more than 1 entries"):
        book(zipped({"a.vcf": ANN, "b.vcf": BEN}), limit=1)
    with pytest.raises(TooLarge, match="100 files"):
        book(zipped({f"{n}.csv": A for n in range(101)}))
    with pytest.raises(TooLarge, match="50,000 files"):
        book(zipped({"a.vcf": b"PK\x01\x02" * 50_000}, zipfile.ZIP_STORED))


UNDER_A_CAP = """
import resource, sys
from onehop.contacts import TooLarge, UnreadableFile, read_file
pages = int(open("/proc/self/statm").read().split()[0])
cap = pages * resource.getpagesize() + 32 * 2**20
resource.setrlimit(resource.RLIMIT_AS, (cap, cap))
try:
    read_file(sys.stdin.buffer.read())
except (TooLarge, UnreadableFile) as error:
    print(error)
"""


@pytest.mark.skipif(sys.platform != "linux", reason="Only Linux limits a process's memory")
@pytest.mark.parametrize(("declared", "cause"), [(2**26 + 1, "unpacks to"), (1000, "damaged")])
def test_a_huge_file_is_not_unpacked_whatever_size_it_declares(declared, cause):
    data = zipped({"a.vcf": bytes(2**26 + 1)})
    size = data.index(b"PK\x01\x02") + 24
    data = data[:size] + declared.to_bytes(4, "little") + data[size + 4 :]
    done = subprocess.run([sys.executable, "-c", UNDER_A_CAP], input=data, capture_output=True)
    assert cause in done.stdout.decode(), done.stderr
