/** The routes of the JSON API, and the shapes of their answers. The keys are promised. */
@NullMarked
package concord.console.internal.api;

import org.jspecify.annotations.NullMarked;
