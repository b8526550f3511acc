/** A real FHIR server for tests to push to. */
@NullMarked
package concord.fhirserver.internal;

import org.jspecify.annotations.NullMarked;
