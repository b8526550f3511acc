/** What users add to a recording: marks, exclusions and clock corrections. */
@NullMarked
package concord.study.internal.annotation;

import org.jspecify.annotations.NullMarked;
