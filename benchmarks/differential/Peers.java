import java.io.*;
import java.nio.charset.StandardCharsets;
import java.util.*;
import java.util.concurrent.*;
import java.util.concurrent.atomic.AtomicReference;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.formats.FunctionalSyntaxDocumentFormat;
import org.semanticweb.owlapi.io.StringDocumentSource;
import org.semanticweb.owlapi.model.*;
import org.semanticweb.owlapi.reasoner.*;

/**
 * Answers one request a line: a reasoner, a time limit in milliseconds and a document, apart by tabs.
 *
 * The reply is "inconsistent", "failed", "stuck" (after which the process ends), or "consistent" and a field for each
 * class and individual: its name, then the names of all that subsume it.
 */
public class Peers {
    private static final long GRACE_MILLISECONDS = 300;
    private static final OWLOntologyManager manager = OWLManager.createOWLOntologyManager();

    public static void main(String[] arguments) throws Exception {
        PrintStream replies = System.out;
        System.setOut(new PrintStream(OutputStream.nullOutputStream()));
        BufferedReader requests = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        for (String line; (line = requests.readLine()) != null; ) {
            String[] fields = line.split("\t", 3);
            String reply = answerWithin(Long.parseLong(fields[1]), fields[0], fields[2]);
            replies.println(reply);
            replies.flush();
            if (reply.equals("stuck")) break;
        }
        Runtime.getRuntime().halt(0);
    }

    private static String answerWithin(long limit, String peer, String document) throws InterruptedException {
        AtomicReference<OWLReasoner> reasoner = new AtomicReference<>();
        FutureTask<String> task = new FutureTask<>(() -> answer(peer, document, reasoner));
        Thread thread = new Thread(null, task, peer, 64L << 20);
        thread.start();
        try {
            return task.get(limit, TimeUnit.MILLISECONDS);
        } catch (ExecutionException refusal) {
            return "failed";
        } catch (TimeoutException late) {
            if (reasoner.get() != null) reasoner.get().interrupt();
            thread.join(GRACE_MILLISECONDS);
            return thread.isAlive() ? "stuck" : "failed";
        }
    }

    private static String answer(String peer, String document, AtomicReference<OWLReasoner> running) throws Exception {
        for (OWLOntology earlier : manager.getOntologies()) manager.removeOntology(earlier);
        OWLOntology ontology = manager.loadOntologyFromOntologyDocument(
            new StringDocumentSource(document, IRI.create("urn:case"), new FunctionalSyntaxDocumentFormat(), null));
        OWLReasonerFactory factory = peer.equals("hermit")
            ? new org.semanticweb.HermiT.ReasonerFactory()
            : new uk.ac.manchester.cs.jfact.JFactFactory();
        OWLReasoner reasoner = factory.createReasoner(ontology);
        running.set(reasoner);
        try {
            return describe(ontology, reasoner);
        } finally {
            reasoner.dispose();
        }
    }

    private static String describe(OWLOntology ontology, OWLReasoner reasoner) {
        if (!reasoner.isConsistent()) return "inconsistent";
        reasoner.precomputeInferences(InferenceType.CLASS_HIERARCHY);
        StringJoiner reply = new StringJoiner("\t").add("consistent");
        Set<OWLClass> classes = new HashSet<>(ontology.getClassesInSignature());
        classes.add(manager.getOWLDataFactory().getOWLThing());
        for (OWLClass subject : classes) {
            Set<OWLClass> above = new HashSet<>(reasoner.getSuperClasses(subject, false).getFlattened());
            above.addAll(reasoner.getEquivalentClasses(subject).getEntities());
            reply.add(row(name(subject), above));
        }
        for (OWLNamedIndividual subject : ontology.getIndividualsInSignature()) {
            reply.add(row("{" + name(subject) + "}", reasoner.getTypes(subject, false).getFlattened()));
        }
        return reply.toString();
    }

    private static String row(String subject, Set<OWLClass> classes) {
        StringJoiner row = new StringJoiner(" ").add(subject);
        for (OWLClass each : classes) row.add(name(each));
        return row.toString();
    }

    private static String name(OWLEntity entity) {
        String iri = entity.getIRI().toString();
        return iri.substring(iri.lastIndexOf('#') + 1);
    }
}
