"""onehop says whom to recruit next. Programs use `onehop.client`."""
