/** Errors, the listener, and other types that every part of the API uses. */
@NullMarked
package concord.client.common;

import org.jspecify.annotations.NullMarked;
