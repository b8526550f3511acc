/**
 * Turns requests into the modules' plans, and their state into results. It keeps promised types
 * apart from stored ones.
 */
@NullMarked
package concord.client.internal.mapping;

import org.jspecify.annotations.NullMarked;
