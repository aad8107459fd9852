"""What the words at the head of a column say about it."""

import re
from functools import lru_cache

_FILLER = {"id", "ids", "ref", "name", "node", "vertex", "person", "user", "no", "number", "email"}
_FILLER |= {"code", "key", "the", "of", "s", "your", "address", "screen", "account", "phone"}

_SOURCE = "source|src|from|start|sender|ego|caller|follower|citing|origin|head|subject|nominator"
_TARGET = (
    "target|tgt|trg|dst|dest|destination|to|end|receiver|recipient|alter|contact|callee|called|"
    "followee|followed|following|cited|tail|object|nominee"
)
_RECRUITER = (
    "recruiter|referr?er|inviter|sponsor|parent|manager|supervisor|boss|mentor|reportsto|"
    "(recruited|referred|invited|introduced|nominated|sponsored|brought(in)?|signedup|enrolled)by|"
    "who(recruited|referred|invited)(you)?"
)
_OWNER = (
    "recruit|volunteer|respondent|participant|student|pupil|member|employee|child|username|full|"
    "who|"
)
_FRIEND = (
    "friend|alter|contact|nomin|choice|peer|neighbo|buddy|colleague|partner|know|named|advi[cs]|"
    "freund|amig|^amis?$|vriend|^(who|any(one|body))else"
)
_NODE = "|v|x|n|u|col|column|field|var|character|actor|author|protein|gene|player|member|city"
_THING = (
    "item|product|movie|film|event|group|club|paper|publication|article|book|song|track|artist|"
    "project|company|board|organi[sz]ation|committee|course|team|page|tag|venue|meeting|place|"
    "location|repo|forum|thread|business|affiliation|firm|school|precinct|church|association|"
    "verein|gruppe|groupe|grupo|evento"
)
_ATTRIBUTE = (
    "weight|wt|w|count|freq|frequency|strength|value|score|rating|rank|sign|amount|duration|"
    "distance|time|timestamp|datetime|date|year|day|t|ts|when|since|created|createdat|age|sex|"
    "gender|type|kind|relation|relationship|interaction|predicate|label|notes?|comments?|wave|"
    "degree|size|grade|class|closeness|many|years|long|often"
)
_ROW_ID = (
    r"|id|index|idx|no|nr|num|n|pk|key|uuid|unnamed0?|(row|edge|tie|link|record)(id|no|number)?|"
    r"(\w+ship|relation|connection|interaction|message|call|response|entry)(id|no|number)"
)
_ORDINAL = r"\d+|st|nd|rd|th|first|second|third|fourth|fifth|one|two|three|[abc]"
_PAIRS = ({"a", "b"}, {"u", "v"}, {"i", "j"}, {"x", "y"})


def header_word(cell: str) -> str:
    return re.sub(r"[\W_]", "", cell.lower())


@lru_cache(maxsize=4096)
def _words(heading: str) -> tuple[str, ...]:
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", heading[:200]).lower()
    return tuple(re.findall(r"[^\W\d_]+|\d+", spaced))


def _gist(heading: str) -> str:
    """`FromNodeId`, `from_user` and `FROMNODEID` all come to `from`."""
    gist = "".join(word for word in _words(heading) if word not in _FILLER)
    return re.sub("(node|user|person)?(id|name)?$", "", gist, count=1) if len(gist) > 3 else gist


def _says(pattern: str, heading: str) -> bool:
    return bool(heading) and re.fullmatch(pattern, _gist(heading)) is not None


def is_source(heading: str) -> bool:
    return _says(_SOURCE, heading)


def is_target(heading: str) -> bool:
    return _says(_TARGET, heading)


def is_recruiter(heading: str) -> bool:
    return _says(_RECRUITER, heading)


def is_owner(heading: str) -> bool:
    """Whether it may stand over the person whom a row is about."""
    return bool(header_word(heading)) and _says(f"{_OWNER}|{_SOURCE}", heading)


def is_thing(heading: str) -> bool:
    """Whether it stands over what people belong to, attend or choose."""
    return _says(f"({_THING})s?(title)?", heading)


def is_attribute(heading: str) -> bool:
    words = _words(heading)
    return any(re.fullmatch(_ATTRIBUTE, word) for word in words if len(word) > 2 or len(words) == 1)


def is_friend(heading: str) -> bool:
    counts = re.match(r"(n|num|number|no)( of)? [a-z]", " ".join(_words(heading)))
    is_other = is_attribute(heading) or is_row_id(heading) or counts
    return bool(re.search(_FRIEND, stem(heading))) and not is_other


def is_row_id(heading: str) -> bool:
    return re.fullmatch(_ROW_ID, header_word(heading)) is not None


def is_node(heading: str) -> bool:
    """Whether it may be one of a pair, as `node_1`, `Person A` and `V2` are."""
    return _says(f"({_NODE})[012ab]", heading)


def is_pair(first: str, second: str) -> bool:
    twins = is_node(first) and is_node(second) and stem(first) == stem(second)
    return twins or {first.lower(), second.lower()} in _PAIRS


def are_of_one_kind(first: str, second: str) -> bool:
    """As `paper` and `cited_paper` are."""
    first, second = (stem(_gist(heading)) for heading in (first, second))
    return bool(first and second) and (first in second or second in first)


def is_known(heading: str) -> bool:
    tests = is_target, is_recruiter, is_owner, is_thing, is_attribute, is_friend, is_row_id, is_node
    if len(heading) < 2 or not header_word(heading):
        return False
    return _says(_NODE, heading) or any(test(heading) for test in tests)


def stem(heading: str) -> str:
    """What `Friend 1`, `friend_2` and `Third friend` have in common."""
    return "".join(word for word in _words(heading) if not re.fullmatch(_ORDINAL, word))


def kind_of_node(heading: str) -> str:
    """`user_id` and `User name` stand over a user."""
    return " ".join(word for word in _words(heading) if word not in ("id", "name"))[:20]
