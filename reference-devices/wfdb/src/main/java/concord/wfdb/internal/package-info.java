/** PhysioNet's WFDB records: a header, and the signal files that it names. */
@NullMarked
package concord.wfdb.internal;

import org.jspecify.annotations.NullMarked;
