/** What the demo does. */
@NullMarked
package concord.client.internal.demo;

import org.jspecify.annotations.NullMarked;
