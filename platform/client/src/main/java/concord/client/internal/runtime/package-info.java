/**
 * What every call of the API runs in: the installation, the open study, and the translation of
 * errors.
 */
@NullMarked
package concord.client.internal.runtime;

import org.jspecify.annotations.NullMarked;
