import os

from support import write

from moebench.catalog.user_code.upload import pack, unpacked
from moebench.config.plan.experiment import Overrides, make_plan


def test_a_simulator_that_is_made_executable_is_so_on_a_worker_that_already_has_it(here):
    write("p.py", "import moebench\nproblem = moebench.Problem(abs, [0, 0], [1, 1], 2)")
    simulator = write("simulate.sh", "true")
    config = write(
        "s.yaml", "{algorithms: nsga2, problems: [{name: 'p.py:problem', data: simulate.sh, front: pooled}]}"
    )
    [cell] = make_plan(config, here / "results", Overrides()).cells
    for mode, is_executable in ((0o600, False), (0o700, True)):
        simulator.chmod(mode)
        with unpacked(pack(cell.setup.codes)):
            assert os.access("simulate.sh", os.X_OK) == is_executable
