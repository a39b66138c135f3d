"""The reliability of a frame, or of any limit state.

Each part imports only from those above it:

    arrays, results   vectors as columns; what `reliability` returns
    mixture           a density around design points, for importance sampling
    variables/        distributions and their correlation, as standard normal variables
    limit_states/     the function g, and its failure modes
    problem           what the user gave, checked
    form/             design points: FORM, SORM and inverse FORM
    simulation/       Monte Carlo and importance sampling
    subset/           subset simulation
    methods           `reliability`, which chooses among them
"""

from exactframe.probability.methods import reliability
from exactframe.probability.variables.distributions import Distribution

__all__ = ["Distribution", "reliability"]
