/** Commands that compute and query. */
@NullMarked
package concord.cli.internal.analysis;

import org.jspecify.annotations.NullMarked;
