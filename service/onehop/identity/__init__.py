"""Cards in, people out. These are the rules alone: nothing here reads, writes or tells the time."""

from onehop.identity.cards import Card, Doubt, Identity, Kind, Nature, Resolution, Role, Value

__all__ = ["Card", "Doubt", "Identity", "Kind", "Nature", "Resolution", "Role", "Value"]
