/** The grammar of HL7 version 2, which analysers and bedside monitors share. */
@NullMarked
package concord.signal.hl7;

import org.jspecify.annotations.NullMarked;
