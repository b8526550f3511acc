/** Requests, log-ins, downloads and the guards that every request passes. */
@NullMarked
package concord.console.internal.http;

import org.jspecify.annotations.NullMarked;
