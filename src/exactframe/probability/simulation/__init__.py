"""Monte Carlo and importance sampling.

A `sampler` draws and tallies the samples, and `estimates` turns the tally into a result.
Importance sampling draws from a mixture of densities, which a `pilot` run may improve.
"""
