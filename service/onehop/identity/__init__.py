"""Cards in, people out. These are the rules alone: nothing here reads, writes or tells the time."""

from onehop.identity.businesses import spot_companies
from onehop.identity.cards import Card, Doubt, Identity, Kind, Nature, Resolution, Role, Value
from onehop.identity.groups import MOST_VALUES
from onehop.identity.likeness import other_name, same_name
from onehop.identity.linking import CROWD_SAMPLE, LEAST_CROWD, families, is_crowded
from onehop.identity.names import public_name
from onehop.identity.resolving import resolve
from onehop.identity.veils import veil

__all__ = [
    "CROWD_SAMPLE",
    "LEAST_CROWD",
    "MOST_VALUES",
    "Card",
    "Doubt",
    "Identity",
    "Kind",
    "Nature",
    "Resolution",
    "Role",
    "Value",
    "families",
    "is_crowded",
    "other_name",
    "public_name",
    "resolve",
    "same_name",
    "spot_companies",
    "veil",
]
