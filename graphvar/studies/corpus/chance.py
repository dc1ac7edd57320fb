"""The co-occurrence against the null models, where they apply."""

from collections.abc import Iterator

from graphvar.errors import TooLargeError
from graphvar.studies.corpus.cooccurrence import Cooccurrence
from graphvar.studies.corpus.placing import Corpus
from graphvar.studies.nulls import MODELS, NullTest, growing_null_test, obstacle


def growing_nulls(
    corpus: Corpus, cooccurrence: Cooccurrence, model: str, draws: int = 100, seed: int = 0
) -> Iterator[NullTest | str]:
    """Yield the test after each draw. A sentence in its place says why there is none."""
    if not draws or cooccurrence.pairs is None:
        return
    network, distance = corpus.network, corpus.distance
    if cooccurrence.correlation is None:
        yield "The mentioned nodes are at no distance from each other, so there is no correlation."
    elif reason := obstacle(network, model, distance):
        yield reason
    else:
        try:
            yield from growing_null_test(
                network, cooccurrence.pairs, model, distance, draws=draws, seed=seed
            )
        except TooLargeError as error:
            yield f"{MODELS[model].title}: {error}"
