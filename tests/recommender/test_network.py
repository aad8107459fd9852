import numpy as np
from hypothesis import given, settings

from onehop.recommender.network import Network
from tests.support.journals import PlainNetwork, journals


@settings(max_examples=60)
@given(journals)
def test_agrees_with_a_plain_recount(journal):
    network, plain = Network(), PlainNetwork()
    for number, step in enumerate(journal):
        network.make_room(step)
        network.apply(step)
        plain.apply(step)
        # Reading referrers files them, so leave some changes unread.
        if number % 7 == 0 or step is journal[-1]:
            assert_same(network, plain)


def assert_same(network, plain):
    def people_with(flags):
        return set(np.flatnonzero(flags[: network.size]).tolist())

    lists = {recruit: sorted(contacts) for recruit, contacts in network.contacts.items()}
    assert lists == {recruit: sorted(contacts) for recruit, contacts in plain.lists.items()}
    assert network.ties == sum(map(len, plain.lists.values()))
    assert network.held == plain.held
    assert people_with(network.is_recruit) == set(plain.lists)
    assert people_with(network.available) == plain.available()
    assert people_with(network.closed) == plain.closed
    assert people_with(~network.counts) == plain.excluded
    nominees = {recruit: set(people.tolist()) for recruit, people in network.nominees.items()}
    assert nominees == {recruit: people for recruit, people in plain.nominees.items() if people}
    assert network.size <= 200, "a count was taken for a person"
    for person in range(network.size):
        assert network.contact_count[person] == plain.counts.get(person, -1)
        referrers = sorted(plain.referrers(person))
        assert sorted(network.referrers.of(person)) == referrers
        assert network.observed_degree[person] == len(referrers)
