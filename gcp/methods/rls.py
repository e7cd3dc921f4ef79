from gcp.methods import method
from gcp.methods.plscol import Smoothing, Threshold, plscol
from gcp.parameters import Fraction
from gcp.run import Run


@method(iteration="a descent move")
def rls(
    run: Run,
    *,
    noise: Fraction = 0.2,
    alpha: Fraction = 0.1,
    beta: Fraction = 0.3,
    gamma: Fraction = 0.3,
    rho: Smoothing = 0.5,
    threshold: Threshold = 0.995,
    stepwise: bool = False,
) -> None:
    """PLSCOL's forerunner: steepest descent for tabu search, and no group matching (Zhou, Hao and Duval 2016)."""
    shared = {"noise": noise, "alpha": alpha, "beta": beta, "gamma": gamma, "rho": rho, "threshold": threshold}
    plscol.function(run, **shared, matching=False, local_search="descent", stepwise=stepwise)
