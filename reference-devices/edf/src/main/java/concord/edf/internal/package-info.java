/** The European Data Format: reads EDF, EDF+ and BDF, and writes EDF+. */
@NullMarked
package concord.edf.internal;

import org.jspecify.annotations.NullMarked;
