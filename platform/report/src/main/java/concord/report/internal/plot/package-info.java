/** The plots of the reports. */
@NullMarked
package concord.report.internal.plot;

import org.jspecify.annotations.NullMarked;
