import java.io.*;
import java.nio.charset.StandardCharsets;
import java.util.*;
import java.util.stream.Collectors;
import org.obolibrary.robot.CatalogXmlIRIMapper;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.model.*;
import org.semanticweb.owlapi.reasoner.*;

/** Takes "elk" or "hermit", an ontology and a target, and writes the taxonomy there in the functional syntax. */
public class Classify {
    public static void main(String[] arguments) throws Exception {
        OWLReasonerFactory factory = arguments[0].equals("elk")
            ? new org.semanticweb.elk.owlapi.ElkReasonerFactory()
            : new org.semanticweb.HermiT.ReasonerFactory();
        OWLReasoner reasoner = factory.createReasoner(loadOffline(new File(arguments[1])));
        try (PrintWriter target = new PrintWriter(arguments[2], StandardCharsets.UTF_8)) {
            target.println("Ontology(");
            if (reasoner.isConsistent()) descend(reasoner, target);
            else target.println("SubClassOf(owl:Thing owl:Nothing)");
            target.println(")");
        }
        Runtime.getRuntime().halt(0);
    }

    private static OWLOntology loadOffline(File source) throws Exception {
        File catalog = source.toPath().resolveSibling("catalog-v001.xml").toFile();
        OWLOntologyIRIMapper listed = catalog.isFile() ? new CatalogXmlIRIMapper(catalog) : wanted -> null;
        OWLOntologyManager manager = OWLManager.createOWLOntologyManager();
        manager.getIRIMappers().add(wanted -> {
            IRI place = Objects.requireNonNullElse(listed.getDocumentIRI(wanted), wanted);
            if (!"file".equals(place.getScheme())) throw new OWLRuntimeException(wanted + " is not in " + catalog);
            return place;
        });
        return manager.loadOntologyFromOntologyDocument(source);
    }

    private static void descend(OWLReasoner reasoner, PrintWriter target) {
        reasoner.precomputeInferences(InferenceType.CLASS_HIERARCHY);
        writeMembers(reasoner.getBottomClassNode(), target);
        Deque<Node<OWLClass>> pending = new ArrayDeque<>();
        pending.push(reasoner.getTopClassNode());
        Set<OWLClass> seen = new HashSet<>();
        while (!pending.isEmpty()) {
            Node<OWLClass> node = pending.pop();
            writeMembers(node, target);
            OWLClass parent = node.getRepresentativeElement();
            for (Node<OWLClass> below : reasoner.getSubClasses(parent, true)) {
                if (below.isBottomNode()) continue;
                OWLClass child = below.getRepresentativeElement();
                target.println("SubClassOf(" + name(child) + " " + name(parent) + ")");
                if (seen.add(child)) pending.push(below);
            }
        }
    }

    private static void writeMembers(Node<OWLClass> node, PrintWriter target) {
        if (node.getSize() < 2) return;
        String members = node.getEntities().stream().map(Classify::name).collect(Collectors.joining(" "));
        target.println("EquivalentClasses(" + members + ")");
    }

    private static String name(OWLClass named) {
        return named.getIRI().toQuotedString();
    }
}
