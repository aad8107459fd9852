"""A few invented people with everything that makes address books hard, for property tests."""

from hypothesis import strategies as st

from onehop.contacts import Contact

FIRST = ["Abel", "Brona", "Cyril", "Dagny", "Eamon", "Freya", "Gregor", "Hilde", "Ivo", "Jorun"]
LAST = ["Quarry", "Quarry", "Tarn", "Tarn", "Umber", "Vetch", "Wold", "Yarrow", "Zell", "Osier"]
SIZE, WITH_REFS = len(FIRST), 4
SWITCHBOARD, FILLER = "+13035550100", "nobody@example.com"


def mobile(number):
    return f"+1202555010{number}"


def address(number):
    return f"mail{number}@example.org"


def ref(number):
    return f"member-{number}"


def landline(number):
    """The first four live in two households."""
    return f"+1212555010{number // 2}" if number < 4 else SWITCHBOARD


def contact(name, values, **fields):
    return Contact(
        ref=next((value for value in values if value.startswith("member")), None),
        name=name,
        phones=tuple(value for value in values if value.startswith("+")),
        emails=tuple(value for value in values if "@" in value),
        **fields,
    )


villagers = st.integers(0, SIZE - 1)


@st.composite
def own_cards(draw):
    number = draw(villagers)
    known_by = [mobile(number), address(number), landline(number), mobile(number), FILLER]
    known_by += [ref(number)] * (number < WITH_REFS)
    values = draw(st.lists(st.sampled_from(known_by), min_size=1, max_size=3, unique=True))
    full_name = f"{FIRST[number]} {LAST[number]}"
    name = draw(st.sampled_from([full_name, full_name, FIRST[number], "Mom", None]))
    hints = {"nominated": draw(st.booleans()), "contact_count": draw(st.sampled_from([None, 7]))}
    return contact(name, values, in_target=draw(st.sampled_from([None] * 5 + [False])), **hints)


@st.composite
def mixed_cards(draw):
    """A couple's card, or plainly a wrong one."""
    one, other = draw(st.lists(villagers, min_size=2, max_size=2, unique=True))
    name = draw(st.sampled_from([f"{FIRST[one]} and {FIRST[other]}", FIRST[one], None]))
    return contact(name, [mobile(one), draw(st.sampled_from([mobile(other), address(other)]))])


offices = st.just(
    [contact(f"{FIRST[n]} {LAST[n]}", [SWITCHBOARD, address(n)]) for n in range(4, SIZE)]
)
businesses = st.just(contact("Osier Pizza", ["+18005550199"], is_company=True))
cards = st.one_of(own_cards(), own_cards(), own_cards(), mixed_cards(), businesses)
books = st.one_of(
    st.lists(cards, max_size=6),
    st.lists(cards, min_size=3, max_size=6),
    st.lists(st.integers(0, WITH_REFS + 1).map(ref), max_size=4),
    offices,
)
