"""The lessons' kernel: IPython's own, with plain advice under a beginner's errors.

`specs` and `connection` are the server's side of it. A class server's settings name their classes.

It stands outside `actuarial`, so that neither a new kernel nor its server has to load numpy.
"""
