/** FHIR R4 resources from a study, by HAPI FHIR. */
@NullMarked
package concord.fhir.internal;

import org.jspecify.annotations.NullMarked;
