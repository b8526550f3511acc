/** Requests for comparisons, bench figures and calibrations, and the parts of their results. */
@NullMarked
package concord.client.analysis;

import org.jspecify.annotations.NullMarked;
