/** Lays out each kind of report. */
@NullMarked
package concord.report.internal.page;

import org.jspecify.annotations.NullMarked;
