/**
 * What an export plugin implements and is given. Start at {@link concord.api.export.Exporter}. The
 * platform implements the other interfaces, and later releases may add methods to them.
 */
@NullMarked
package concord.api.export;

import org.jspecify.annotations.NullMarked;
