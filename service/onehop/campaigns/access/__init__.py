"""Keys and sign-ins."""
