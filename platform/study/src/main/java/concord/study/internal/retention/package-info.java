/** How long data is kept, and where: erasure and backups. */
@NullMarked
package concord.study.internal.retention;

import org.jspecify.annotations.NullMarked;
