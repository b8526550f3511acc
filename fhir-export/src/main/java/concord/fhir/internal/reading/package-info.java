/** The driver that reads Observations from files. */
@NullMarked
package concord.fhir.internal.reading;

import org.jspecify.annotations.NullMarked;
