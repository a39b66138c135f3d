"""The third route to a buckling factor: a proof in ball arithmetic. See docs/proofs.md."""
