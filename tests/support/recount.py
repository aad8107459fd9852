"""A campaign counted the plain way, from everything that it was ever told."""

PRECEDENCE = ["recruit", "declined", "held", "cooling_down", "frontier"]


class Recount:
    """A person is the set of identifiers that have been seen together."""

    def __init__(self):
        self.state = {}
        self.seeds = set()
        self.ties = set()
        self.opted_out = set()

    def person(self, identifiers):
        return next((known for known in self.state if known & set(identifiers)), None)

    def meet(self, identifiers):
        same = [known for known in self.state if known & identifiers]
        states = [self.state.pop(known) for known in same] or ["frontier"]
        self.state[frozenset(identifiers).union(*same)] = min(states, key=PRECEDENCE.index)

    def report(self, reporter, contacts):
        for identifiers in (reporter, *contacts):
            self.meet(identifiers)
        self.state[self.person(reporter)] = "recruit"
        self.ties |= {(min(reporter), min(contact)) for contact in contacts}

    def let_time_pass(self):
        for known, state in self.state.items():
            if state in ("held", "cooling_down"):
                self.state[known] = "frontier"

    def shown_state(self, person):
        return "opted_out" if person & self.opted_out else self.state[person]

    def _pairs(self):
        pairs = {(self.person([recruit]), self.person([contact])) for recruit, contact in self.ties}
        return {(recruit, contact) for recruit, contact in pairs if recruit != contact}

    def observed_degree(self, person):
        return sum(contact == person for _, contact in self._pairs())

    def degree(self, person):
        listed = sum(recruit == person for recruit, _ in self._pairs())
        return listed if self.state[person] == "recruit" else None

    def available(self):
        free = (person for person in self.state if self.shown_state(person) == "frontier")
        return {person for person in free if person & self.seeds or self.observed_degree(person)}

    def totals(self):
        recruits = {person for person, state in self.state.items() if state == "recruit"}
        reached = recruits | {contact for _, contact in self._pairs()}
        states = [self.shown_state(person) for person in self.state]
        return {
            "recruited": len(recruits),
            "covered": sum(not person & self.opted_out for person in reached),
            "reserved": states.count("held"),
            "frontier": sum(state not in ("recruit", "opted_out") for state in states),
            **{name: states.count(name) for name in ("declined", "cooling_down", "opted_out")},
        }
