"""Anything that users can do, in any order, against a fresh resolution and a plain recount.

`verify` resolves all the stored entries at once. This test also keeps its own record of what was
sent, so that it does not have to trust what was stored.
"""

import itertools
import os
from collections import Counter, defaultdict
from contextlib import suppress
from typing import get_args

from hypothesis import HealthCheck, settings
from hypothesis import strategies as st
from hypothesis.stateful import (
    RuleBasedStateMachine,
    initialize,
    invariant,
    precondition,
    rule,
    run_state_machine_as_test,
)

from onehop import models
from onehop.campaigns import lifecycle
from onehop.campaigns.errors import Conflict, Invalid
from onehop.campaigns.outreach import lists
from onehop.campaigns.outreach import outcomes as outreach_outcomes
from onehop.campaigns.people import duplicates, editing, lookup, merging, splitting, targets
from onehop.campaigns.privacy import erasure, opt_outs
from onehop.campaigns.recruiting import outcomes, recommending, reporting, seeds, withdrawing
from onehop.campaigns.service import OPERATOR, Context
from onehop.campaigns.verification import verify
from onehop.models.outreach import OutreachOutcomeName
from onehop.recommender.policies import LIVE_POLICIES
from tests.support import village
from tests.support.campaigns import let_time_pass
from tests.support.databases import everything_stored, sql
from tests.support.servers import open_service

BUDGET = 7
OUTCOMES = ["declined", "released", "no_answer", "call_back", "wrong_contact", "not_a_person"]
picks = st.integers(0, 100)


def one_of(some, pick):
    return some[pick % len(some)]


def details(contact):
    names = ("ref", "name", "phones", "emails")
    return models.PersonDetails(**{name: getattr(contact, name) for name in names})


def values_of(card):
    return {card} if isinstance(card, str) else {card.ref, *card.phones, *card.emails} - {None}


class Machine(RuleBasedStateMachine):
    def __init__(self, contexts):
        super().__init__()
        self.contexts, self.turns = contexts, itertools.cycle([0, 0, 1])
        self.url = contexts[0].service.settings.database_url
        self.sent = {}
        """The reports that stand: each one's sender and cards."""
        self.closed, self.opted_out, self.erased = [], [], set()

    @property
    def context(self):
        """Two replicas share the requests."""
        return self.contexts[next(self.turns)]

    def do(self, use_case, *arguments, **options):
        return use_case(self.context, self.id, *arguments, **options)

    def people(self):
        return self.do(lookup.list_people, 100).items

    def someone(self, pick):
        return one_of(self.people(), pick)

    @initialize(
        policy=st.sampled_from(list(LIVE_POLICIES)),
        limit=st.sampled_from([None, 2]),
        books=st.lists(village.books, min_size=2, max_size=4),
    )
    def create(self, policy, limit, books):
        sql(self.url, "DELETE FROM opt_out_requests")
        request = models.NewCampaign(
            name="C",
            budget=BUDGET,
            policy=policy,
            max_attempts=2,
            random_seed=1,
            seeds=["first", "second"],
            outreach=True,
            outreach_limit=limit,
        )
        self.id = lifecycle.create_campaign(self.context, request).id
        self.report(list(enumerate(books)))

    def teardown(self):
        """Opt-outs reach across campaigns, so the next run must not meet this one's people."""
        for campaign in lifecycle.list_campaigns(self.context, 10).items:
            lifecycle.delete_campaign(self.context, campaign.id)

    @rule(seed=village.own_cards())
    def add_seed(self, seed):
        self.do(seeds.add_seeds, models.PeopleList(people=[details(seed)]))

    def send(self, person, book):
        is_paid_for = (
            person.state in ("held", "recruit") or self.do(lifecycle.get_campaign).remaining
        )
        may_report = is_paid_for and person.state not in ("opted_out", "erased")
        try:
            taken = self.do(reporting.report, models.Reporter(person_id=person.id), book)
        except Conflict:
            assert not may_report
            return None
        assert may_report
        return taken.id

    @rule(picked=st.lists(st.tuples(picks, village.books), min_size=1, max_size=3))
    def report(self, picked):
        for pick, book in picked:
            if report_id := self.send(person := self.someone(pick), book):
                self.sent[report_id] = (person.id, book)

    @precondition(lambda self: self.sent)
    @rule(pick=picks)
    def withdraw(self, pick):
        report_id = one_of(list(self.sent), pick)
        self.do(withdrawing.withdraw_report, report_id)
        del self.sent[report_id]

    @rule(pick=picks, book=village.books)
    def report_and_withdraw(self, pick, book):
        """Only a hold or a wait that the report ended is not given back."""

        def standing():
            campaign, people = self.do(lifecycle.get_campaign), self.people()
            if not waiting:
                return campaign, people
            counts = campaign.model_dump(exclude={"reserved", "remaining", "cooling_down"})
            return counts, [person.model_dump(exclude={"state", "due_at"}) for person in people]

        waiting = any(person.due_at for person in self.people())
        before = standing()
        if report_id := self.send(self.someone(pick), book):
            self.do(withdrawing.withdraw_report, report_id)
            after = standing()
            assert after[0] == before[0]
            assert after[1] == before[1]

    @rule(count=st.integers(1, 3))
    def ask(self, count):
        free = {p.id: p for p in self.people() if p.state == "frontier" and p.is_person}
        askable = {id_ for id_, p in free.items() if p.is_seed or p.observed_degree}
        remaining = self.do(lifecycle.get_campaign).remaining
        offers = self.do(recommending.recommend, models.Ask(count=count)).items
        asked = {offer.person.id for offer in offers}
        assert asked <= askable
        if len(offers) < min(count, remaining):
            busy = {v for p in self.people() if p.state == "held" for v in p.phones + p.emails}
            assert all(busy & {*free[x].phones, *free[x].emails} for x in askable - asked)

    @rule(pick=picks, outcome=st.sampled_from(OUTCOMES))
    def record_outcome(self, pick, outcome):
        if offers := self.do(recommending.list_open, 100).items:
            self.closed.append(one_of(offers, pick).id)
            self.do(
                outcomes.record_outcome, self.closed[-1], models.OutcomeRequest(outcome=outcome)
            )

    @rule(pick=picks, outcome=st.sampled_from(OUTCOMES))
    def record_and_undo(self, pick, outcome):
        before, campaign = self.someone(pick), self.do(lifecycle.get_campaign)
        with suppress(Conflict):
            (offer,) = self.do(recommending.recommend, models.Ask(person_id=before.id)).items
            self.do(outcomes.record_outcome, offer.id, models.OutcomeRequest(outcome=outcome))
            assert self.do(outcomes.undo_outcome, offer.id).person == before
            assert self.do(lifecycle.get_campaign).covered == campaign.covered

    @precondition(lambda self: self.closed)
    @rule(pick=picks)
    def undo_outcome(self, pick):
        with suppress(Conflict):
            self.do(outcomes.undo_outcome, one_of(self.closed, pick))

    @rule(first=picks, second=picks)
    def merge(self, first, second):
        ids = [self.someone(first).id, self.someone(second).id]
        with suppress(Conflict):
            merged = self.do(merging.merge_people, models.MergeRequest(person_ids=ids))
            assert {self.do(lookup.get_person, each).id for each in ids} == {merged.id}
            for report_id, (sender, book) in self.sent.items():
                self.sent[report_id] = (merged.id if sender in ids else sender, book)

    @rule(pick=picks, which=picks)
    def split(self, pick, which):
        if people := [p for p in self.people() if len(values_of(p)) > 1]:
            person = one_of(people, pick)
            value = one_of(sorted(values_of(person)), which)
            request = details(village.contact(None, [value])).model_dump(
                include={"phones", "emails"}
            )
            request = {"ref": value} if value == person.ref else request
            with suppress(Conflict, Invalid):
                new = self.do(splitting.split_person, person.id, models.Split(**request))
                assert [p.id for p in self.people() if value in values_of(p)] in ([new.id], [])

    @rule(pick=picks)
    def dismiss_a_duplicate(self, pick):
        if pairs := self.do(duplicates.list_duplicates, 100).items:
            ids = one_of(pairs, pick).person_ids
            self.do(duplicates.dismiss_duplicate, models.MergeRequest(person_ids=ids))
            assert ids not in [p.person_ids for p in self.do(duplicates.list_duplicates, 100).items]

    @rule(
        pick=picks,
        change=st.sampled_from(
            [{"name": "Edited"}, {"is_person": False}, {"is_person": True}, {"emails": []}]
        )
        | village.villagers.map(lambda number: {"phones": [village.mobile(number)]}),
    )
    def edit(self, pick, change):
        with suppress(Conflict):
            self.do(editing.edit_person, self.someone(pick).id, models.PersonChange(**change))

    @rule(card=village.own_cards(), pick=picks, by_id=st.booleans())
    def opt_out(self, card, pick, by_id):
        if by_id:
            with suppress(Conflict):
                person = self.do(opt_outs.opt_out_person, self.someone(pick).id)
                assert person.state in ("opted_out", "erased")
        else:
            self.do(opt_outs.opt_out, [details(card)])
            self.opted_out.append(card)

    @precondition(lambda self: self.opted_out)
    @rule(pick=picks)
    def undo_opt_out(self, pick):
        self.do(opt_outs.undo_opt_out, [details(one_of(self.opted_out, pick))])
        self.opted_out.clear()  # it may have been for several of them

    @rule(pick=picks, opt_out=st.booleans())
    def erase(self, pick, opt_out):
        person = self.someone(pick)
        kept = self.do(erasure.export_person, person.id).identifiers
        own = {each.value for each in kept if each.role == "own"} | {person.ref} - {None}
        self.do(erasure.erase, person.id, opt_out)
        stored = everything_stored(self.url)
        assert [value for value in own - {"first", "second"} if value in stored] == []
        self.erased.add(person.id)

    @rule(cards=st.none() | st.lists(village.own_cards(), min_size=1, max_size=8))
    def change_the_target(self, cards):
        if cards is None:
            self.do(targets.clear_target)
        else:
            self.do(targets.add_to_target, list(map(details, cards)))

    def list_of(self, recruit_id):
        return self.do(lists.get_list, recruit_id, 100).items

    @rule(pick=picks, which=picks, outcome=st.sampled_from(get_args(OutreachOutcomeName)))
    def reach_out(self, pick, which, outcome):
        if recruits := [person.id for person in self.people() if person.state == "recruit"]:
            recruit = one_of(recruits, pick)
            if listed := self.list_of(recruit):
                contact, request = (
                    one_of(listed, which),
                    models.OutreachOutcomeRequest(outcome=outcome),
                )
                self.do(outreach_outcomes.record_outcome, recruit, contact.contact_id, request)

    @rule()
    def open_every_list(self):
        people = {person.id: person for person in self.people()}
        sent = defaultdict(set)
        for sender, book in self.sent.values():
            names = {card.name for card in book if not isinstance(card, str)}
            sent[self.do(lookup.get_person, sender).id].update(names, *map(values_of, book))
        shown = {each: self.list_of(each) for each in sent}
        on_lists = [item.contact_id for items in shown.values() for item in items]
        assert len(on_lists) == len(set(on_lists))
        for person in map(people.__getitem__, on_lists):
            assert person.state not in ("recruit", "opted_out", "erased")
            assert (person.in_target, person.is_person) == (True, True)
        for recruit, items in shown.items():
            assert all(values_of(item) | {item.name} <= sent[recruit] | {None} for item in items)
            assert all(values_of(item) <= values_of(people[item.contact_id]) for item in items)

    @rule()
    def wait_some_days(self):
        let_time_pass(self.url, 3 * 86_400)

    @precondition(lambda self: self.sent)
    @rule()
    def restart(self):
        self.contexts[0].service.close()
        self.contexts[0] = Context(open_service(self.url), OPERATOR)

    @invariant()
    def matches_a_fresh_resolution(self):
        assert self.do(verify) == []

    @invariant()
    def matches_what_was_sent(self):
        campaign, people = self.do(lifecycle.get_campaign), self.people()
        stored = self.do(withdrawing.list_reports, 1000).items
        assert {report.id for report in stored} == self.sent.keys()
        senders = {self.do(lookup.get_person, sender).id for sender, _ in self.sent.values()}
        assert senders == {p.id for p in people if p.degree is not None}
        assert campaign.recruited == len(senders)

        counted = [p for p in people if p.state not in ("opted_out", "erased") and p.is_person]
        in_network = [p for p in counted if p.observed_degree or p.id in senders]
        assert campaign.covered == sum(person.in_target for person in in_network)
        assert all(self.do(lookup.get_person, each).state == "erased" for each in self.erased)
        silenced = {value for card in self.opted_out for value in values_of(card)}
        assert not any(silenced & values_of(person) for person in counted)
        held = Counter(v for p in people if p.state == "held" for v in p.phones + p.emails)
        assert set(held.values()) <= {1}


def test_a_campaign_always_matches_a_fresh_resolution(database_url):
    contexts = [Context(open_service(database_url), OPERATOR) for _ in range(2)]
    examples = int(os.environ.get("ONEHOP_TEST_EXAMPLES", "8"))
    quick = settings(
        max_examples=examples, stateful_step_count=30, suppress_health_check=HealthCheck
    )
    try:
        run_state_machine_as_test(lambda: Machine(contexts), settings=quick)
    finally:
        for context in contexts:
            context.service.close()
