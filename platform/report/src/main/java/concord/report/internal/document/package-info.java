/** A report as sections of tables, figures and text. */
@NullMarked
package concord.report.internal.document;

import org.jspecify.annotations.NullMarked;
