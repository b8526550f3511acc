/** A comparison as text, as JSON, and as one HTML file that works offline. */
@NullMarked
package concord.app.internal.report;

import org.jspecify.annotations.NullMarked;
