from typing import Literal

from gcp.methods import method
from gcp.methods.lavca.automata import Learning, iterate, new_automata
from gcp.parameters import Fraction
from gcp.run import Run

_PENALTY_SHARE = {"reward-penalty": 1.0, "reward-epsilon-penalty": 0.01, "reward-inaction": 0.0}


@method(iteration="a colouring")
def lavca(
    run: Run,
    *,
    scheme: Literal["reward-penalty", "reward-epsilon-penalty", "reward-inaction"] = "reward-penalty",
    a: Fraction = 0.1,
    b: Fraction | None = None,
    stop: Fraction = 0.95,
    reward_ties: bool = True,
    update: Literal["available", "all"] = "available",
    stop_on: Literal["scaled", "unscaled"] = "scaled",
) -> None:
    """Learning automata that choose each class's vertices one after another (Akbari Torkestani and Meybodi).

    ``a`` is the reward and ``b`` the penalty; unless given, b is a, a / 100 or 0 by the ``scheme``.
    ``a=0`` turns learning off. The run stops when every automaton chose its action with a probability
    above ``stop``. The last three parameters are readings of lines that the paper leaves open.
    """
    b = a * _PENALTY_SHARE[scheme] if b is None else b
    learning = Learning(a, b, stop, reward_ties, update == "all", stop_on == "unscaled")
    network = new_automata(run.graph)
    state = network.state[0]
    for allowed in run.slices(cost=4 * run.graph.num_vertices**2):
        run.iterations += iterate(network, learning, run.rng, allowed)
        run.offer(network.colors)
        run.details.update(last=int(state["colors"]), rewards=int(state["rewards"]))
        if state["confidence"] > stop:
            break
