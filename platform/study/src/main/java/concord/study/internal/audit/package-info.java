/** What an auditor asks for: the trail, signatures, and proof that nothing has changed. */
@NullMarked
package concord.study.internal.audit;

import org.jspecify.annotations.NullMarked;
