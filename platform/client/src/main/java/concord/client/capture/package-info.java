/** Requests to record, import and reprocess, and the state of a running recording. */
@NullMarked
package concord.client.capture;

import org.jspecify.annotations.NullMarked;
