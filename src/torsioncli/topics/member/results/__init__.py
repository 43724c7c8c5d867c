"""What the outputs of a member share: its checks, labels and the arguments of a query."""
