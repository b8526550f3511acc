/** HL7 version 2 from bedside monitors and their gateways. */
@NullMarked
package concord.monitors.internal.hl7;

import org.jspecify.annotations.NullMarked;
