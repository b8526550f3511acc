/**
 * What a device plugin implements. Start at {@link concord.api.Driver}.
 *
 * <p>A plugin only decodes: it has no thread, port, clock or database. The platform calls each
 * decoder from one thread at a time.
 */
@NullMarked
package concord.api;

import org.jspecify.annotations.NullMarked;
