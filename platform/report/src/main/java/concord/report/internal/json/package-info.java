/** The JSON that scripts read. Its keys are promised. */
@NullMarked
package concord.report.internal.json;

import org.jspecify.annotations.NullMarked;
