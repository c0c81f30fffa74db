"""Calculations as plain data, so that a solution and a student's working can be taken apart.

`follow` turns Python into lines of arithmetic, `lines` works them out again with one thing
changed, and `edits` lists the small changes that a person makes by mistake.
"""
