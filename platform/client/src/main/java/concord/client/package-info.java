/**
 * Concord's public API. Start at {@link concord.client.Concord}.
 *
 * <p>Every failure is a {@link concord.client.common.ConcordException}, whose message is meant for
 * the user. No argument may be null, or hold a null. Warnings go to a {@link
 * concord.client.common.Listener}.
 *
 * <p>A program that uses these packages keeps working in later releases. Results are records that
 * only Concord makes: later releases may add components to them, so their constructors are not
 * promised. Enums may gain constants. Nothing in a package named {@code internal} is promised.
 */
@NullMarked
package concord.client;

import org.jspecify.annotations.NullMarked;
