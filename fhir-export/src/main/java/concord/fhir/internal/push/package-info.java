/** Sends resources to a server so that each is there once, whatever fails on the way. */
@NullMarked
package concord.fhir.internal.push;

import org.jspecify.annotations.NullMarked;
