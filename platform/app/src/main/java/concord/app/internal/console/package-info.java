/**
 * The web console: a JSON API over the core's services, and the pages that use it. docs/console.md
 * lists the routes.
 */
@NullMarked
package concord.app.internal.console;

import org.jspecify.annotations.NullMarked;
