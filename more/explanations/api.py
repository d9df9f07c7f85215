"""Explanations as a function of files."""

from more.arguments import PathName, Source, control_for, settings_for
from more.explanations.explainer import Explainer
from more.explanations.results import Explanation
from more.live.phrases import AxiomLike, Phrases
from more.manchester import Manchester
from more.names import Names
from more.owl.loading import MissingImports, load
from more.services.inquiry import Inquiry
from more.settings import Effort


def explain(
    source: Source,
    axiom: AxiomLike | None = None,
    *,
    max_justifications: int = 1,
    repair: bool = False,
    workers: int | None = None,
    effort: Effort = "normal",
    timeout: float | None = None,
    catalog: PathName | None = None,
    offline: bool = False,
    missing_imports: MissingImports = "error",
) -> Explanation:
    """Why an axiom follows; or, without one, why the ontology is inconsistent or has unsatisfiable entities.

    Args:
        axiom: An `Axiom`, or text in the Manchester or the functional syntax. Entities are named as for a `Taxonomy`.
        max_justifications: How many to find for each cause, if there are that many.
        repair: Also find a minimal set of axioms without which none of the causes holds.

    The other arguments are those of `classify`.

    Raises:
        InputError: A file, an import or the axiom cannot be read.
        UnknownEntityError: The axiom has a name that fits no entity, or several.
        TimeLimitError: The time ran out while reading. After that, the result holds what was found.
    """
    if not isinstance(max_justifications, int) or max_justifications < 1:
        raise ValueError(f"max_justifications must be a whole number above 0, not {max_justifications!r}")
    settings, control = settings_for(workers, effort), control_for(timeout)
    ontology = load(source, control=control, catalog=catalog, offline=offline, missing_imports=missing_imports)
    if not ontology.documents:
        raise ValueError("there is no file to explain")
    names = Names(ontology)
    explainer = Explainer(Inquiry(ontology, settings, control), Manchester(ontology, names))
    if axiom is None:
        return explainer.failures(most=max_justifications, repair=repair)
    conclusion = Phrases(ontology, names, "<axiom>").axiom(axiom)
    return explainer.entailment(conclusion, most=max_justifications, repair=repair)
