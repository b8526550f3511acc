/** What a study knows about its recordings. */
@NullMarked
package concord.client.recording;

import org.jspecify.annotations.NullMarked;
