"""Random reports, merges, outcomes, opt-outs and restarts, against a plain recount."""

import itertools
import os

from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import (
    RuleBasedStateMachine,
    initialize,
    invariant,
    precondition,
    rule,
    run_state_machine_as_test,
)

from onehop.campaigns import lifecycle
from onehop.campaigns.errors import Conflict
from onehop.campaigns.people import lookup
from onehop.campaigns.privacy import opt_outs
from onehop.campaigns.recruiting import outcomes, recommending, reporting, seeds
from onehop.campaigns.service import OPERATOR, Context
from onehop.campaigns.verification import verify
from onehop.models import (
    Ask,
    MergeRequest,
    NewCampaign,
    OutcomeRequest,
    PeopleList,
    PersonDetails,
    Reporter,
)
from onehop.recommender.policies import LIVE_POLICIES
from tests.support.campaigns import let_time_pass
from tests.support.databases import sql
from tests.support.recount import Recount
from tests.support.servers import open_service

BUDGET, POPULATION, WITH_REFS = 7, 10, 3
picks = st.integers(0, 100)


@st.composite
def entries(draw):
    """Some of the identifiers of one true person, whose number is the last digit of each."""
    number = draw(st.integers(0, POPULATION - 1))
    known_by = [f"+1202555010{number}", f"+1202555011{number}", f"mail@example.org{number}"]
    known_by += [f"ref{number}"] * (number < WITH_REFS)
    return frozenset(draw(st.sets(st.sampled_from(known_by), min_size=1, max_size=2)))


def details(identifiers):
    return PersonDetails(
        ref=next((each for each in identifiers if each.startswith("ref")), None),
        phones=sorted(each for each in identifiers if each.startswith("+")),
        emails=[f"mail{each[-1]}@example.org" for each in identifiers if "@" in each],
    )


class Machine(RuleBasedStateMachine):
    def __init__(self, contexts):
        super().__init__()
        self.contexts, self.model = contexts, Recount()
        self.url = contexts[0].service.settings.database_url
        self.merged_by_hand = [{str(number)} for number in range(POPULATION)]
        self.turns = itertools.cycle([0, 0, 1])

    @property
    def context(self):
        """Two replicas share the requests."""
        return self.contexts[next(self.turns)]

    @initialize(policy=st.sampled_from(list(LIVE_POLICIES)), seed=entries())
    def create(self, policy, seed):
        sql(self.url, "DELETE FROM opt_outs")
        request = NewCampaign(
            name="C", budget=BUDGET, policy=policy, max_attempts=100, random_seed=1
        )
        self.id = lifecycle.create_campaign(self.context, request).id
        self.add_seed(seed)

    def teardown(self):
        """Opt-outs reach across campaigns, so the next run must not meet this one's people."""
        for campaign in lifecycle.list_campaigns(self.context, 10).items:
            lifecycle.delete_campaign(self.context, campaign.id)

    def shown(self):
        """Each person of the model, with how the service shows them."""
        listed = lookup.list_people(self.context, self.id, 100).items
        return {self.known_as(person): person for person in listed if person.state != "opted_out"}

    def known_as(self, person):
        emails = [f"mail@example.org{each[4]}" for each in person.emails]
        return self.model.person([person.ref, *person.phones, *emails])

    def remaining(self):
        totals = self.model.totals()
        return BUDGET - totals["recruited"] - totals["reserved"]

    @rule(seed=entries())
    def add_seed(self, seed):
        seeds.add_seeds(self.context, self.id, PeopleList(people=[details(seed)]))
        self.model.meet(seed)
        self.model.seeds |= seed

    @precondition(lambda self: any(not p & self.model.opted_out for p in self.model.state))
    @rule(pick=picks, contacts=st.lists(entries(), max_size=6))
    def report(self, pick, contacts):
        shown = list(self.shown().items())
        reporter, person = shown[pick % len(shown)]
        is_paid_for = person.state in ("held", "recruit") or self.remaining() > 0
        try:
            sent = list(map(details, contacts))
            reporting.report(self.context, self.id, Reporter(person_id=person.id), sent)
        except Conflict:
            assert not is_paid_for
        else:
            assert is_paid_for
            self.model.report(reporter, contacts)

    @rule(count=st.integers(1, 3))
    def ask(self, count):
        available = self.model.available()
        offers = recommending.recommend(self.context, self.id, Ask(count=count)).items
        asked = {self.known_as(offer.person) for offer in offers}
        assert asked <= available
        assert len(asked) == len(offers) == min(count, len(available), self.remaining())
        self.model.state |= dict.fromkeys(asked, "held")

    @precondition(lambda self: self.model.totals()["reserved"])
    @rule(pick=picks, outcome=st.sampled_from(["declined", "released", "no_answer"]))
    def record_outcome(self, pick, outcome):
        offers = recommending.list_open(self.context, self.id, 100).items
        offer = offers[pick % len(offers)]
        outcomes.record_outcome(self.context, self.id, offer.id, OutcomeRequest(outcome=outcome))
        states = {"declined": "declined", "released": "frontier", "no_answer": "cooling_down"}
        self.model.state[self.known_as(offer.person)] = states[outcome]

    @precondition(lambda self: len(self.model.state) > 2)
    @rule(first=picks, second=picks)
    def merge(self, first, second):
        if not (shown := list(self.shown().items())):
            return
        (one, a), (other, b) = shown[first % len(shown)], shown[second % len(shown)]
        numbers = {identifier[-1] for identifier in one | other}
        joined = set().union(*(group for group in self.merged_by_hand if group & numbers))
        if sum(int(number) < WITH_REFS for number in joined) > 1:
            return  # two refs would come to meet in one person
        self.merged_by_hand.append(joined)
        lookup.merge_people(self.context, self.id, MergeRequest(person_ids=[a.id, b.id]))
        self.model.meet(one | other)

    @precondition(lambda self: len(self.model.state) > 2 + 2 * len(self.model.opted_out))
    @rule(entry=entries())
    def opt_out(self, entry):
        opt_outs.opt_out(self.context, self.id, [details(entry)])
        self.model.opted_out |= entry

    @precondition(lambda self: self.model.totals()["reserved"])
    @rule()
    def wait_some_days(self):
        let_time_pass(self.url, 3 * 86_400)
        self.model.let_time_pass()

    @precondition(lambda self: self.model.ties)
    @rule()
    def restart(self):
        self.contexts[0].service.close()
        self.contexts[0] = Context(open_service(self.url), OPERATOR)

    @invariant()
    def matches_the_recount(self):
        model, totals = self.model, self.model.totals()
        assert (
            lifecycle.get_campaign(self.context, self.id).model_dump(include=set(totals)) == totals
        )
        assert {k: (p.state, p.observed_degree, p.degree) for k, p in self.shown().items()} == {
            known: (state, model.observed_degree(known), model.degree(known))
            for known, state in model.state.items()
            if not known & model.opted_out
        }
        assert verify(self.context, self.id) == []


def test_a_campaign_always_matches_a_plain_recount(database_url):
    contexts = [Context(open_service(database_url), OPERATOR) for _ in range(2)]
    examples = int(os.environ.get("ONEHOP_TEST_EXAMPLES", "10"))
    try:
        run_state_machine_as_test(
            lambda: Machine(contexts),
            settings=settings(max_examples=examples, stateful_step_count=30),
        )
    finally:
        for context in contexts:
            context.service.close()
