"""The oracle against the functions' definitions."""

from itertools import combinations

from hypothesis import given

from arena import StreamingSubmodular
from tests.entrants import instances
from tests.support import Table


@given(instances())
def test_value_and_gain_equal_the_definition_and_are_counted(instance):
    sets = [s for size in range(3) for s in combinations(instance.elements, size)]
    answers = []

    class Asker(StreamingSubmodular):
        def on_element(self, e):
            self.ctx.memory.keep(e)

        def finish(self):
            # A repeat is one element.
            answers.extend((self.ctx.oracle.value(s + s), self.ctx.oracle.gain(0, s)) for s in sets)
            return []

    verdict = Table(instance.stream(), Asker, model="adversarial").play()
    assert answers == [(instance.f(s), instance.gain(0, s)) for s in sets]
    assert verdict.queries == 2 * len(sets)
