/** What a report is of, with the names and colours of its devices. */
@NullMarked
package concord.report.internal.content;

import org.jspecify.annotations.NullMarked;
