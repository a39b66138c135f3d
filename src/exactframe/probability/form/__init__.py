"""FORM, SORM and inverse FORM.

`solving` answers one problem, `batches` many, and `inverse` meets a target. They stand on:

    local_search    one search for a design point, from one start
    global_search   many starts, and the nearest of their ends
    design_points   the distinct ends, and their values in the variables' own units
    sorm            curvatures, and Breitung's formula
    one_mode        the result for a smooth limit state
    regions         the design point where several modes act together
    survey          all the regions of a system
    polyhedra       the probability of those regions
    several_modes   the result for a system
    doubts          warnings that the answer may be wrong
    targets         the number at which beta meets a target
"""
