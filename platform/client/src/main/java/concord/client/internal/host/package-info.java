/** Apache Felix, embedded, and the plugins that it loads. */
@NullMarked
package concord.client.internal.host;

import org.jspecify.annotations.NullMarked;
