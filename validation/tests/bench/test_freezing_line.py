"""ammix state and ammix sweep with a composition alone."""

import math

from harness import EXAMPLE_MODELS, Case


class FreezingLine(Case):
    def test_a_composition_gives_what_a_whole_state_does(self):
        columns = "--columns x,w,x_h2o,T_freeze,status"
        for words in "sweep x=0..1:7", "sweep w=10%,0.8 --units mass", "state x_h2o=0.7":
            whole = self.table(f"{words} T=300K p=5MPa {columns}")
            self.assertEqual(self.table(f"{words} {columns}"), whole)

    def test_a_formula_file_gives_its_own_line_and_range(self):
        model = EXAMPLE_MODELS / "ideal-freezing.lua"
        rows = self.table("sweep x=0.1,0.5,1,2 --columns T_freeze,status --model", model)
        statuses = [row["status"] for row in rows]
        self.assertEqual(statuses, ["ok", "extrapolated", "no-solution", "invalid"])
        expected = 1 / (1 / 273.15 - 8.314462618 * math.log(0.9) / 6010)
        self.assert_near(rows[0]["T_freeze"], expected, relative=1e-9)
        line = "state x=1 --columns T_freeze --model"
        self.assert_refused(line, model, says=["no freezing point"], code=1)

    def test_other_columns_need_a_state(self):
        for command in "state", "sweep":
            self.assert_refused(f"{command} x=0.2 --columns T_freeze,rho", says=["leave rho out"])
            self.assert_refused(f"{command} x=0.2", says=["three inputs"])
