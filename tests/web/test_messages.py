import pytest

from onehop.web.messages import fill_in, is_local


@pytest.mark.parametrize(
    ("name", "greeting"),
    [
        ("Dr. Ann Lee", "Hi Ann, {x}"),
        ("Lee, Ann", "Hi Ann, {x}"),
        ("José Ñu", "Hi José, {x}"),
        ("Mom", "Hi, {x}"),
        ("Plumber, owes me", "Hi, {x}"),
        (None, "Hi, {x}"),
    ],
)
def test_a_first_name_is_filled_in_or_left_out(name, greeting):
    assert fill_in("Hi {first_name}, {x}", name) == greeting


def test_links_to_this_computer_are_noticed():
    hosts = ["127.0.0.1:8000", "localhost", "[::1]:80", "0.0.0.0", "onehop.example.org"]
    assert [is_local(f"http://{host}/invite/x") for host in hosts] == [True] * 4 + [False]
