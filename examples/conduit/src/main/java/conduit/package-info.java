/** The backend API of RealWorld: two controllers on three repositories. */
@NullMarked
package conduit;

import org.jspecify.annotations.NullMarked;
