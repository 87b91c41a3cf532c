"""The lessons' kernel: IPython's own, with plain advice under a beginner's errors.

It stands outside `actuarial`, so that neither a new kernel nor its server has to load numpy.
"""
