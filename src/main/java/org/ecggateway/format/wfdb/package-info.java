/** PhysioNet's WFDB records and annotations, and the MAT files of its challenges. */
@NullMarked
package org.ecggateway.format.wfdb;

import org.jspecify.annotations.NullMarked;
