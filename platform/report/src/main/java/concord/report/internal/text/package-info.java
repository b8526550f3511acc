/** The sentences and tables that the terminal and the HTML report share. */
@NullMarked
package concord.report.internal.text;

import org.jspecify.annotations.NullMarked;
