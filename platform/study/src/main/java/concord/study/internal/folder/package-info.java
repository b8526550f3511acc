/** A study's folder on disk. Every change to the ledger passes through it. */
@NullMarked
package concord.study.internal.folder;

import org.jspecify.annotations.NullMarked;
