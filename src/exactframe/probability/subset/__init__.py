"""Subset simulation (Au and Beck, 2001), with the levels fixed by a pilot run.

    chains      Markov chains that stay below a level of the margin
    levels      the pilot run, which chooses the levels and the chains' steps
    families    the samples that are counted, in chunks
    estimates   the probability and its interval

With fixed levels and fixed lengths of the chains, the descendants of one first sample form a family
that is independent of all others (Botev and Kroese, 2012). The estimate then has no bias, and the
scatter between families includes every correlation within a chain and between levels.
"""
