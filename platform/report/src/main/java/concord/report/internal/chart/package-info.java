/** SVG drawings on two axes. */
@NullMarked
package concord.report.internal.chart;

import org.jspecify.annotations.NullMarked;
