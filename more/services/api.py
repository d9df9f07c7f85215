"""The services as functions of files."""

from more.arguments import PathName, Source, control_for, settings_for
from more.entities import Entity
from more.names import Names
from more.owl.kinds import Kind
from more.owl.loading import MissingImports, load
from more.services.entailment import entailment
from more.services.hierarchies import hierarchies
from more.services.inquiry import Inquiry
from more.services.property_taxonomy import PropertyHierarchies, PropertyTaxonomy
from more.services.realization import Realization, realization
from more.services.satisfiability import consistency, satisfiability
from more.services.verdict import Verdict
from more.settings import Effort


def is_consistent(
    source: Source,
    *,
    workers: int | None = None,
    effort: Effort = "full",
    timeout: float | None = None,
    catalog: PathName | None = None,
    offline: bool = False,
    missing_imports: MissingImports = "error",
) -> Verdict:
    """Whether an ontology has a model. The arguments are those of `classify`.

    Raises:
        InputError: A file or an import cannot be read.
        TimeLimitError: The time ran out while reading. After that, it gives an undecided verdict.
    """
    return consistency(_open(source, workers, effort, timeout, catalog, offline, missing_imports))


def is_satisfiable(
    source: Source,
    cls: str | Entity,
    *,
    workers: int | None = None,
    effort: Effort = "full",
    timeout: float | None = None,
    catalog: PathName | None = None,
    offline: bool = False,
    missing_imports: MissingImports = "error",
) -> Verdict:
    """Whether a class, named as for a `Taxonomy`, has an instance in some model. Otherwise like `is_consistent`.

    Raises:
        UnknownEntityError: The ontology has no such class.
    """
    inquiry = _open(source, workers, effort, timeout, catalog, offline, missing_imports)
    return satisfiability(inquiry, [Names(inquiry.ontology).resolve(cls, Kind.CLASS)])


def entails(
    premise: Source,
    conclusion: Source,
    *,
    workers: int | None = None,
    effort: Effort = "full",
    timeout: float | None = None,
    catalog: PathName | None = None,
    offline: bool = False,
    missing_imports: MissingImports = "error",
) -> Verdict:
    """Whether every logical axiom of the conclusion follows from the premise. Otherwise like `is_consistent`.

    The conclusion is read with the premise's declarations, and its anonymous individuals are existential.
    An inconsistent premise entails everything.
    """
    inquiry = _open(premise, workers, effort, timeout, catalog, offline, missing_imports)
    wanted = load(
        conclusion,
        control=inquiry.control,
        catalog=catalog,
        offline=offline,
        missing_imports=missing_imports,
        keep_labels=False,
        context=inquiry.ontology,
    )
    if not wanted.documents:
        raise ValueError("there is no conclusion")
    return entailment(inquiry, wanted)


def realize(
    source: Source,
    *,
    property_values: bool = False,
    same_individuals: bool = False,
    workers: int | None = None,
    effort: Effort = "normal",
    timeout: float | None = None,
    catalog: PathName | None = None,
    offline: bool = False,
    missing_imports: MissingImports = "error",
) -> Realization:
    """The types of the named individuals, and on request their property values and which of them are the same.

    The other arguments, and the exceptions, are those of `classify`.
    """
    inquiry = _open(source, workers, effort, timeout, catalog, offline, missing_imports)
    facts, reasons = realization(inquiry, property_values=property_values, same_individuals=same_individuals)
    return Realization(inquiry.ontology, facts, reasons)


def classify_properties(
    source: Source,
    *,
    workers: int | None = None,
    effort: Effort = "normal",
    timeout: float | None = None,
    catalog: PathName | None = None,
    offline: bool = False,
    missing_imports: MissingImports = "error",
) -> PropertyHierarchies:
    """The taxonomies of the object and the data properties. The arguments and exceptions are those of `classify`."""
    inquiry = _open(source, workers, effort, timeout, catalog, offline, missing_imports)
    objects, data, reasons = hierarchies(inquiry)
    return PropertyHierarchies(*(PropertyTaxonomy(inquiry.ontology, *each, reasons) for each in (objects, data)))


def _open(
    source: Source,
    workers: int | None,
    effort: Effort,
    timeout: float | None,
    catalog: PathName | None,
    offline: bool,
    missing_imports: MissingImports,
) -> Inquiry:
    settings, control = settings_for(workers, effort), control_for(timeout)
    ontology = load(source, control=control, catalog=catalog, offline=offline, missing_imports=missing_imports)
    if not ontology.documents:
        raise ValueError("there is no file to reason over")
    return Inquiry(ontology, settings, control)
