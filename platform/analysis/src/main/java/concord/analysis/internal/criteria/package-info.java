/** Sets of acceptance criteria, and how results stand against them. */
@NullMarked
package concord.analysis.internal.criteria;

import org.jspecify.annotations.NullMarked;
