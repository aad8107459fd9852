"""What the use cases share: the open transaction, people, identity and ties."""
