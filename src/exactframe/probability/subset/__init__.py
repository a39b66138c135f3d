"""Subset simulation (Au and Beck, 2001), with the levels fixed by a pilot run.

    chains      Markov chains that stay below a level of the margin
    levels      the pilot run, which chooses the levels and the chains' steps
    families    the samples that are counted, in chunks
    estimates   the probability and its interval

Fixed levels and fixed steps give an estimate without bias. The descendants of one first sample form
a family. Families are nearly independent, so the scatter between them gives a variance that holds
the correlation within chains, between chains and between levels (Chan and Lai, 2013).
"""
