package concord.fhir.internal;

import ca.uhn.fhir.context.FhirContext;
import ca.uhn.fhir.context.PerformanceOptionsEnum;
import ca.uhn.fhir.parser.IParser;
import java.io.InputStream;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.hl7.fhir.r4.model.Resource;

/** HAPI's JSON parser, for one thread. */
final class Hapi {
  private static final FhirContext R4 =
      inBundle(
          () -> {
            FhirContext context = FhirContext.forR4();
            context.setPerformanceOptions(PerformanceOptionsEnum.DEFERRED_MODEL_SCANNING);
            // Every reference here is by id, so searching each resource for ones to contain is
            // wasted.
            context.getParserOptions().setAutoContainReferenceTargetsWithNoId(false);
            return context;
          });

  /**
   * A control character that FHIR's strings may not hold, or else an escaped backslash, which must
   * be passed over.
   */
  private static final Pattern CONTROL =
      Pattern.compile("(\\\\\\\\)|\\\\[bf]|\\\\u00[01]\\p{XDigit}");

  private final IParser json = inBundle(R4::newJsonParser);

  String encode(Resource resource) {
    String text = inBundle(() -> json.encodeResourceToString(resource));
    return text.indexOf('\\') < 0
        ? text
        : CONTROL.matcher(text).replaceAll(escape -> escape.group(1) == null ? "\uFFFD" : "$1");
  }

  <R extends Resource> R parse(Class<R> type, InputStream text) {
    return inBundle(() -> json.parseResource(type, text));
  }

  Entry entry(Resource resource) {
    return new Entry(
        resource.fhirType(), resource.getIdPart(), encode(resource), Optional.empty(), false);
  }

  /** HAPI finds its parts through the context class loader, which is otherwise the host's. */
  private static <T> T inBundle(Supplier<T> work) {
    Thread thread = Thread.currentThread();
    ClassLoader hosts = thread.getContextClassLoader();
    thread.setContextClassLoader(Hapi.class.getClassLoader());
    try {
      return work.get();
    } finally {
      thread.setContextClassLoader(hosts);
    }
  }
}
