from gcp.methods import method
from gcp.methods.plscol import Smoothing, Threshold, plscol
from gcp.parameters import Fraction, Whole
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
    sideways: Whole = 0,
) -> None:
    """PLSCOL's forerunner, which has steepest descent for tabu search, and no group matching.

    Paper: Y. Zhou, J.-K. Hao and B. Duval, Reinforcement learning based local search for grouping problems, 2016, as
    described in section 3 of PLSCOL's paper.

    Cost: a generation takes O(nk + m), and the memory is O(nk).

    Args:
        noise: The chance that a vertex starts in a random colour, not its likeliest. It is the paper's omega.
        alpha: The reward of a colour that a vertex kept.
        beta: The penalty of a colour that a vertex left. The paper tunes it for each graph, from 0.05 to 0.45.
        gamma: The compensation of the colour that it went to.
        rho: The factor by which a probability above the threshold is cut back.
        threshold: That threshold, the paper's p0.
        stepwise: Lower k one colour at a time even with a target, and from first-fit's count, so that DSATUR gets
            no credit for the result.
        sideways: A descent also makes moves that change nothing, and ends after so many of them in a row.

    Example:
        >>> import gcp
        >>> gcp.solve(gcp.instance("queen6_6"), "rls", k=8).feasible
        True
    """
    plscol.function(
        run,
        noise=noise,
        alpha=alpha,
        beta=beta,
        gamma=gamma,
        rho=rho,
        threshold=threshold,
        matching=False,
        local_search="descent",
        stepwise=stepwise,
        sideways=sideways,
    )
