/** Requests to export and push, and their results. */
@NullMarked
package concord.client.exchange;

import org.jspecify.annotations.NullMarked;
